#pragma once

#include <cstdint>
#include <limits>
#include <random>

#include "icelcd/sim/data_lines.hpp"

namespace icelcd::sim {

/// The levels of lines that have no driver, or two.
class LineLevels {
 public:
  explicit LineLevels(const DataLines& lines = {}, std::uint32_t seed = 1)
      : lines_(lines), noise_(seed) {}

  /// A bus cycle begins.
  void stir() { noise_byte_ = static_cast<std::uint8_t>(noise_()); }

  [[nodiscard]] std::uint8_t undriven(std::uint8_t charge) const noexcept {
    if (lines_.floating == Floating::high) {
      return std::numeric_limits<std::uint8_t>::max();
    }
    if (lines_.floating == Floating::low) {
      return 0;
    }
    return lines_.floating == Floating::noise ? noise_byte_ : charge;
  }

  [[nodiscard]] std::uint8_t contested(std::uint8_t one, std::uint8_t other) const noexcept {
    return lines_.high_wins ? one | other : one & other;
  }
  [[nodiscard]] bool high_wins() const noexcept { return lines_.high_wins; }

 private:
  DataLines lines_;
  std::mt19937 noise_;
  std::uint8_t noise_byte_ = 0;
};

}  // namespace icelcd::sim
