#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace icelcd::sim {

/// A physical LCD module: its glass, and how its 64x64 chips are placed and selected.
///
/// This is what is really attached to the simulated bridge, whatever the host believes.
struct Module {
  struct Chip {
    int x = 0;  ///< Left edge on the glass. Dots beyond the glass exist only in the chip's RAM.
    int y = 0;  ///< Top edge on the glass.
    std::uint8_t select_mask = 0;   ///< The select lines that this chip heeds; bit 0 is CS1.
    std::uint8_t select_value = 0;  ///< The levels of those lines that select it.

    [[nodiscard]] bool is_selected_by(std::uint8_t select_lines) const noexcept {
      return (select_lines & select_mask) == select_value;
    }
  };

  int width = 0;
  int height = 0;
  std::vector<Chip> chips;

  /// One of 128x64, 128x64-low, 192x64, 192x64-encoded, 256x64 and 128x128.
  /// Throws Error for any other name.
  [[nodiscard]] static Module named(std::string_view name);
};

}  // namespace icelcd::sim
