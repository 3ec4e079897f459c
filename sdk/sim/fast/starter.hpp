#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "fast/bus.hpp"

namespace icelcd::sim::fast {

using SelectTable = std::array<std::uint8_t, protocol::max_chips>;

/// Times the pulses on the panel's reset line, and the waits after them.
class ResetPulse {
 public:
  /// The first is that of power-up, for which the line is low already.
  explicit ResetPulse(Clocks now);

  void ask() noexcept { asked_ = true; }
  /// Needs an idle bus. Returns when to come again, or nothing if the panel is awake.
  [[nodiscard]] std::optional<Clocks> proceed(Clocks now, Pins& pins);

 private:
  bool asked_ = false;
  std::optional<Clocks> ends_at_;
  Clocks awake_at_;
};

/// Finds out whether any chip listens, and whether two codes of a select table reach the same one.
class SelectCheck {
 public:
  /// Reads and switches the next chip, and returns when that ends. Not once it is finished.
  [[nodiscard]] Clocks proceed(Clocks now, Bus& bus, const SelectTable& selects, ChipSet chips);

  [[nodiscard]] bool found_nobody(ChipSet chips) const noexcept { return (chips & ~deaf_).none(); }
  /// Whether the chips that are not deaf have obeyed both ways.
  [[nodiscard]] bool found_somebody() const noexcept;
  [[nodiscard]] bool is_finished() const noexcept;
  [[nodiscard]] bool found_overlap() const noexcept { return (spoilt_ & ~deaf_).any(); }

 private:
  void judge(std::uint8_t status);

  std::size_t round_ = 0;  ///< The one that is being switched; the one before is being read.
  std::size_t chip_ = 0;
  Clocks settled_at_{};
  ChipSet deaf_;
  ChipSet spoilt_;
};

}  // namespace icelcd::sim::fast
