#include "panel/lcd_picture.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace icelcd::sim {
namespace {

// Lengths are in pixels of the picture.
constexpr int dot_pitch = 6;
constexpr int dot_size = 5;
constexpr int glass_margin = 22;  // Between the outer dots and the bezel.
constexpr int bezel_width = 26;
constexpr int border = glass_margin + bezel_width;
constexpr int dot_shadow_offset = 2;
constexpr double window_corner_radius = 10;
constexpr double bezel_shadow_width = 9;
constexpr double bevel_width = 3;

// How much of the light each thing takes away.
constexpr double on_dot_opacity = 0.92;
constexpr double off_dot_opacity = 0.06;
constexpr double dot_shadow_opacity = 0.2;
constexpr double bezel_shadow_opacity = 0.45;

struct Colour {
  double red;
  double green;
  double blue;
};

constexpr Colour backlight_centre{184, 214, 58};
constexpr Colour backlight_corner{146, 184, 34};
constexpr Colour crystal{14, 36, 34};
constexpr Colour bezel_top{44, 46, 49};
constexpr Colour bezel_bottom{20, 21, 23};
constexpr Colour bevel{84, 87, 92};

Colour mix(const Colour& from, const Colour& to, double share) {
  const double clamped = std::clamp(share, 0.0, 1.0);
  return {std::lerp(from.red, to.red, clamped), std::lerp(from.green, to.green, clamped),
          std::lerp(from.blue, to.blue, clamped)};
}

/// Falls from 1 at an edge to 0 at `reach` from it.
double fade(double distance, double reach) {
  const double nearness = std::clamp(1 - distance / reach, 0.0, 1.0);
  return nearness * nearness;
}

class LcdPainter {
 public:
  explicit LcdPainter(const Shades& glass)
      : glass_(glass), width_(picture_side(glass.width())), height_(picture_side(glass.height())) {}

  [[nodiscard]] RgbPicture paint() const {
    RgbPicture picture{.width = width_, .height = height_, .samples = {}};
    for (int y = 0; y < height_; ++y) {
      for (int x = 0; x < width_; ++x) {
        const Colour colour = pixel(x, y);
        for (const double sample : {colour.red, colour.green, colour.blue}) {
          picture.samples.push_back(static_cast<std::uint8_t>(std::lround(sample)));
        }
      }
    }
    return picture;
  }

 private:
  static int picture_side(int dots) { return (dots - 1) * dot_pitch + dot_size + 2 * border; }

  [[nodiscard]] Colour pixel(int x, int y) const {
    const double outside = distance_outside_window(x, y);
    const double shadow = bezel_shadow_opacity * fade(-outside, bezel_shadow_width);
    const Colour window = mix(glass_colour(x, y), crystal, shadow);
    const double bezel_coverage = outside + 0.5;  // Smooths the rounded corners.
    return mix(window, bezel_colour(x, y, outside), bezel_coverage);
  }

  [[nodiscard]] Colour glass_colour(int x, int y) const {
    Colour colour = backlight(x, y);
    // The crystal lies a little above the reflector, on which a dark dot casts a shadow.
    if (const auto darkness = darkness_at(x - dot_shadow_offset, y - dot_shadow_offset)) {
      colour = mix(colour, crystal, dot_shadow_opacity * *darkness);
    }
    if (const auto darkness = darkness_at(x, y)) {
      colour = mix(colour, crystal, std::lerp(off_dot_opacity, on_dot_opacity, *darkness));
    }
    return colour;
  }

  [[nodiscard]] Colour backlight(int x, int y) const {
    const double across = 2.0 * x / width_ - 1;
    const double down = 2.0 * y / height_ - 1;
    return mix(backlight_centre, backlight_corner, (across * across + down * down) / 2);
  }

  /// Light from above catches the rim of the bezel and the lower lip of its window.
  [[nodiscard]] Colour bezel_colour(int x, int y, double outside_window) const {
    const double down = static_cast<double>(y) / height_;
    const int from_rim = std::min({x, y, width_ - 1 - x, height_ - 1 - y});
    const double shine =
        fade(from_rim, bevel_width) * (1 - down) + fade(outside_window - 1, bevel_width) * down;
    return mix(mix(bezel_top, bezel_bottom, down), bevel, shine);
  }

  /// Nothing where there is no dot.
  [[nodiscard]] std::optional<double> darkness_at(int x, int y) const {
    const bool in_matrix =
        x >= border && x < width_ - border && y >= border && y < height_ - border;
    const bool in_gap =
        (x - border) % dot_pitch >= dot_size || (y - border) % dot_pitch >= dot_size;
    if (!in_matrix || in_gap) {
      return std::nullopt;
    }
    return glass_.get((x - border) / dot_pitch, (y - border) / dot_pitch);
  }

  /// The signed distance from a pixel's centre to the bezel's rounded window; negative inside.
  [[nodiscard]] double distance_outside_window(int x, int y) const {
    constexpr double corner_centre = bezel_width + window_corner_radius - 0.5;
    const double across = corner_centre - std::min(x, width_ - 1 - x);
    const double down = corner_centre - std::min(y, height_ - 1 - y);
    return std::hypot(std::max(across, 0.0), std::max(down, 0.0)) - window_corner_radius;
  }

  const Shades& glass_;
  int width_;
  int height_;
};

}  // namespace

RgbPicture draw_lcd_picture(const Shades& glass) {
  return LcdPainter(glass).paint();
}

}  // namespace icelcd::sim
