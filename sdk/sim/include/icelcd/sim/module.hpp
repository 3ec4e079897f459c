#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "icelcd/panel.hpp"

namespace icelcd::sim {

/// A physical LCD module: its glass, and how its 64x64 chips are placed and selected.
///
/// This is what is really attached to the simulated bridge, whatever the host believes.
struct Module {
  struct Chip {
    static constexpr int segment_outputs = 64;

    int x = 0;  ///< Left edge on the glass. Dots beyond the glass exist only in the chip's RAM.
    int y = 0;  ///< Top edge on the glass.
    std::uint8_t select_mask = 0;   ///< The select lines that this chip heeds; bit 0 is CS1.
    std::uint8_t select_value = 0;  ///< The levels of those lines that select it.
    /// How many of its outputs, from S1 on, are bonded to the glass. S1 is at the left.
    int width = segment_outputs;
    /// Its ADC pin is low, so that S1 shows column 63 and not column 0.
    bool reversed = false;

    [[nodiscard]] bool is_selected_by(std::uint8_t select_lines) const noexcept {
      return (select_lines & select_mask) == select_value;
    }

    friend bool operator==(const Chip&, const Chip&) = default;
  };

  /// Of the glass, in Hz. A module's own oscillator sets it, to between 64 and 70.
  static constexpr double typical_scan_rate = 67;

  int width = 0;
  int height = 0;
  std::vector<Chip> chips;
  /// The chips' places are those of the upright module; every picture of it is as it is mounted.
  bool upside_down = false;
  /// Without one, the chips reset only at power-up.
  bool has_reset_pin = true;
  /// The look-alike that people buy by mistake. It answers as that chip does, and shows nothing.
  bool is_st7920 = false;

  /// One of 128x64, 128x64-low, 192x64, 192x64-encoded, 256x64, 128x128 and st7920.
  /// Throws Error for any other name.
  [[nodiscard]] static Module named(std::string_view name);

  /// A module that `panel` is right for, with the select wiring that wiring_of() gives.
  [[nodiscard]] static Module described_by(const Panel& panel);

  friend bool operator==(const Module&, const Module&) = default;
};

}  // namespace icelcd::sim
