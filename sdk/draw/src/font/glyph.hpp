#pragma once

#include <memory>
#include <optional>

#include "icelcd/frame.hpp"

namespace icelcd::draw {

struct Glyph {
  static constexpr int max_side = 1024;

  std::optional<Frame> dots;  ///< With no blank border. Nothing for a space.
  int left = 0;               ///< From the pen.
  int top = 0;                ///< Down from the baseline, so mostly negative.
  int advance = 0;

  [[nodiscard]] int right() const { return left + (dots ? dots->width() : 0); }
  [[nodiscard]] int bottom() const { return top + (dots ? dots->height() : 0); }
};

using SharedGlyph = std::shared_ptr<const Glyph>;

/// The room of a line of text, above its baseline and in all.
struct LineMetrics {
  int ascent = 0;
  int height = 0;
};

template <typename IsOn>
[[nodiscard]] Frame frame_of(int width, int height, const IsOn& is_on) {
  Frame frame(width, height);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      frame.set(x, y, is_on(x, y));
    }
  }
  return frame;
}

/// Without the blank border of its dots.
[[nodiscard]] Glyph trimmed(Glyph glyph);
[[nodiscard]] Glyph enlarged(Glyph glyph, int factor);
/// For a glyph of another font: moved off the baseline only as far as it must be to lie in the
/// line, and shortened by rows that repeat. Nothing if it stays too tall.
[[nodiscard]] std::optional<Glyph> seated(Glyph glyph, LineMetrics line);

}  // namespace icelcd::draw
