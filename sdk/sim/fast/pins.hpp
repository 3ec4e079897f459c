#pragma once

#include <cstdint>

#include "fast/access.hpp"
#include "fast/clocks.hpp"
#include "panel/circuit.hpp"

namespace icelcd::sim::fast {

/// Makes pulses of E on the circuit. An ordinary one, on sound wires to one chip that is ready for
/// it, is handed over whole. Any other is made edge by edge, so that the circuit decides what comes
/// of it just as it does for the Verilog.
class Pins {
 public:
  struct Pulse {
    Clocks e_fell{};
    std::uint8_t data = 0;  ///< On the data lines.
  };

  /// Holds the panel in reset.
  Pins(Circuit& circuit, Clocks now);
  void hold_in_reset(Clocks now, bool held);
  void set_idle_select(std::uint8_t select) noexcept { idle_select_ = select; }

  /// As soon after `earliest` as the pulse before allows. A read keeps E high while the status says
  /// that the chip is not ready, but not past `hold_until`.
  [[nodiscard]] Pulse pulse(Clocks earliest, std::uint8_t select, const Access& access,
                            Clocks hold_until = {});

  [[nodiscard]] static bool says_ready(std::uint8_t status) noexcept;

 private:
  struct Plan {
    Clocks start;
    Clocks e_falls;  ///< Unless it is held.
    Clocks hold_until;
    std::uint8_t select;
    Access access;
  };

  [[nodiscard]] Pulse pulse_whole(const Plan& plan, const Chip& chip);
  [[nodiscard]] Pulse pulse_by_edges(const Plan& plan);
  void come_to_rest(Clocks now);

  Circuit& circuit_;
  FpgaPins levels_{.db_driven = true};
  std::uint8_t idle_select_ = protocol::defaults::idle_select;
  Clocks free_at_{};
};

}  // namespace icelcd::sim::fast
