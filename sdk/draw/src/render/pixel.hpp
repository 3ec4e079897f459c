#pragma once

namespace icelcd::draw {

/// What a monochrome panel can use of a pixel. Both values run from 0 to 1.
struct Pixel {
  /// Gamma-encoded, as in the file, so that what looks mid grey on a monitor gets half the dots.
  float lightness = 0;
  float opacity = 1;
};

constexpr Pixel black_pixel{.lightness = 0};
constexpr Pixel white_pixel{.lightness = 1};
constexpr Pixel transparent_pixel{.opacity = 0};

/// Luma as in ITU-R BT.601, in the unit of the arguments.
constexpr float luma(float red, float green, float blue) {
  constexpr float red_weight = 0.299F;
  constexpr float blue_weight = 0.114F;
  // Written relative to green, so that a grey comes back with no rounding error.
  return green + red_weight * (red - green) + blue_weight * (blue - green);
}

}  // namespace icelcd::draw
