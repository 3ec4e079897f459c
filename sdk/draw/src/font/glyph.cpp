#include "font/glyph.hpp"

#include <algorithm>
#include <utility>

namespace icelcd::draw {
namespace {

/// The first row that is blank, or like the one above it.
std::optional<int> spare_row(const Frame& dots) {
  for (int y = 1; y < dots.height(); ++y) {
    bool is_blank = true;
    bool repeats = true;
    for (int x = 0; x < dots.width(); ++x) {
      is_blank = is_blank && !dots.get(x, y);
      repeats = repeats && dots.get(x, y) == dots.get(x, y - 1);
    }
    if (is_blank || repeats) {
      return y;
    }
  }
  return std::nullopt;
}

}  // namespace

Glyph trimmed(Glyph glyph) {
  if (!glyph.dots) {
    return glyph;
  }
  const Frame whole = std::move(*glyph.dots);
  int left = whole.width();
  int top = whole.height();
  int right = 0;
  int bottom = 0;
  for (int y = 0; y < whole.height(); ++y) {
    for (int x = 0; x < whole.width(); ++x) {
      if (whole.get(x, y)) {
        left = std::min(left, x);
        top = std::min(top, y);
        right = std::max(right, x + 1);
        bottom = y + 1;
      }
    }
  }
  if (bottom == 0) {
    return {.advance = glyph.advance};
  }
  const auto is_on = [&](int x, int y) { return whole.get(left + x, top + y); };
  return {frame_of(right - left, bottom - top, is_on), glyph.left + left, glyph.top + top,
          glyph.advance};
}

Glyph enlarged(Glyph glyph, int factor) {
  if (glyph.dots) {
    const Frame& small = *glyph.dots;
    glyph.dots = frame_of(small.width() * factor, small.height() * factor,
                          [&](int x, int y) { return small.get(x / factor, y / factor); });
  }
  return {std::move(glyph.dots), glyph.left * factor, glyph.top * factor, glyph.advance * factor};
}

std::optional<Glyph> seated(Glyph glyph, LineMetrics line) {
  while (glyph.dots && glyph.dots->height() > line.height) {
    const Frame& tall = *glyph.dots;
    const std::optional<int> spare = spare_row(tall);
    if (!spare) {
      return std::nullopt;
    }
    glyph.dots = frame_of(tall.width(), tall.height() - 1, [&tall, row = *spare](int x, int y) {
      return tall.get(x, y < row ? y : y + 1);
    });
    ++glyph.top;
  }
  const int lowest_top = line.height - line.ascent - (glyph.bottom() - glyph.top);
  glyph.top = std::clamp(glyph.top, -line.ascent, lowest_top);
  return glyph;
}

}  // namespace icelcd::draw
