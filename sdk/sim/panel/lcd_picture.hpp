#pragma once

#include <cstdint>
#include <vector>

#include "icelcd/sim/shades.hpp"

namespace icelcd::sim {

struct RgbPicture {
  int width = 0;
  int height = 0;
  std::vector<std::uint8_t> samples;  ///< Red, green and blue of each pixel, row after row.
};

/// Draws the dots as a backlit yellow-green STN module in its bezel would show them.
[[nodiscard]] RgbPicture draw_lcd_picture(const Shades& glass);

}  // namespace icelcd::sim
