#pragma once

#include <chrono>
#include <cstdint>

#include "icelcd/sim/time.hpp"
#include "panel/connector.hpp"
#include "panel/delay_line.hpp"
#include "panel/fpga_pins.hpp"
#include "panel/violation_log.hpp"

namespace icelcd::sim {

/// How the data lines cross from 3.3 V to 5 V. The control lines always take a 74AHCT541.
enum class Wiring {
  reading,     ///< A 74LVC4245A transceiver, with the read strap tied low.
  write_only,  ///< A second 74AHCT541, always enabled; the module's R/W grounded, the strap open.
};

/// The buffers between the FPGA's pins and the module's connector, and the rules for using them.
class LevelShifters {
 public:
  /// For a signal to cross either way, and for the transceiver to take or let go of a bus.
  static constexpr Time delay = std::chrono::nanoseconds{20};

  LevelShifters(Wiring wiring, ViolationLog& violations);

  [[nodiscard]] Wiring wiring() const noexcept { return wiring_; }

  /// Both need an advance() to `now` first.
  void set_fpga_pins(Time now, const FpgaPins& pins);
  void set_connector_db(Time now, std::uint8_t level);

  /// Must stop at each next_event().
  void advance(Time now);
  [[nodiscard]] Time next_event() const noexcept;

  [[nodiscard]] ConnectorPins connector_pins() const noexcept;
  /// The level of the FPGA's data pins. Undriven, they keep their charge.
  [[nodiscard]] std::uint8_t fpga_db() const noexcept { return fpga_db_; }

 private:
  [[nodiscard]] bool sends_to_module(const FpgaPins& pins) const noexcept;
  [[nodiscard]] bool sends_to_fpga(const FpgaPins& pins) const noexcept;
  void check_control_pins(Time now, const FpgaPins& before, const FpgaPins& after);
  void settle_fpga_db(Time now);

  Wiring wiring_;
  ViolationLog& violations_;
  DelayLine<FpgaPins> outward_{delay};
  DelayLine<std::uint8_t> inward_{delay};
  std::uint8_t fpga_db_ = 0;
  bool in_contention_ = false;
};

}  // namespace icelcd::sim
