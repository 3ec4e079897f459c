#pragma once

#include <algorithm>
#include <functional>
#include <span>

namespace icelcd::draw {

/// What a monochrome panel can use of a pixel. Its numbers run from 0 to 1.
struct Pixel {
  /// Gamma-encoded, as in the file, so that what looks mid grey on a monitor gets half the dots.
  float lightness = 0;
  float opacity = 1;
  bool is_grey = true;

  /// How much it wants its dot to be on.
  [[nodiscard]] float ink(bool invert) const {
    return opacity * (invert ? lightness : 1 - lightness);
  }
};

/// Takes a picture's rows from top to bottom.
using RowSink = std::function<void(std::span<const Pixel> row)>;

constexpr Pixel black_pixel{.lightness = 0};
constexpr Pixel white_pixel{.lightness = 1};
constexpr Pixel transparent_pixel{.opacity = 0};

/// The colours run from 0 to `full_scale`. Lightness is luma, as in ITU-R BT.601.
constexpr Pixel pixel_of(float red, float green, float blue, float full_scale, float opacity) {
  constexpr float red_weight = 0.299F;
  constexpr float blue_weight = 0.114F;
  constexpr float least_tint = 0.02F;
  // Written relative to green, so that a grey comes back with no rounding error.
  const float luma = green + red_weight * (red - green) + blue_weight * (blue - green);
  const float tint = std::max({red, green, blue}) - std::min({red, green, blue});
  return {luma / full_scale, opacity, tint < least_tint * full_scale};
}

}  // namespace icelcd::draw
