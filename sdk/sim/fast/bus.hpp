#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <optional>

#include "fast/access.hpp"
#include "fast/clocks.hpp"
#include "fast/pins.hpp"

namespace icelcd::sim::fast {

/// What an access waits for.
enum class Wait {
  none,
  poll,   ///< The chip says that it is ready.
  pace,   ///< The pace has gone by since the last access to this chip.
  quiet,  ///< The longest legal BUSY has gone by since the last access to any chip.
};

/// Makes one access at a time, as soon as its chip can take it. An access is worked out whole as
/// it begins, so the circuit runs ahead of the bridge by that much.
class Bus {
 public:
  struct Outcome {
    Clocks ends_at{};
    std::optional<std::uint8_t> data;    ///< Empty if the access was not made.
    std::optional<std::uint8_t> status;  ///< With which a poll ended well.
    Clocks waited{};                     ///< Since the last access that made a chip busy.
  };

  Bus(Circuit& circuit, Clocks now)
      : pins_(circuit, now), may_read_(circuit.strap_fitted()), accessed_at_(now) {}

  [[nodiscard]] Outcome make(Clocks now, std::uint8_t select, const Access& access, Wait wait);
  /// From then on, no chip can be busy.
  [[nodiscard]] Clocks quiet_at() const noexcept;

  void set_pace(std::chrono::microseconds pace) noexcept { pace_ = pace; }
  [[nodiscard]] Pins& pins() noexcept { return pins_; }

 private:
  Pins pins_;
  bool may_read_;
  std::chrono::microseconds pace_{protocol::defaults::pace_us};
  Clocks accessed_at_;
  std::array<Clocks, protocol::max_chips> paced_at_{};
};

}  // namespace icelcd::sim::fast
