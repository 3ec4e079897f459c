#pragma once

#include <cstdint>
#include <vector>

#include "icelcd/draw/canvas.hpp"
#include "text/layout.hpp"

namespace icelcd::draw {

struct PlacedLetter {
  const Letter* letter;  ///< In the Page, which must outlive this.
  std::int64_t pen;
  std::int64_t baseline;
};

using PlacedText = std::vector<PlacedLetter>;

[[nodiscard]] PlacedText place_at(Point top_left, const Page& page);
/// Aligns the rows in `box`, but does not clip them to it.
[[nodiscard]] PlacedText place_in(Rect box, const Page& page, const TextStyle& style);

/// Wraps the lines, and chooses the size, as `style` asks.
[[nodiscard]] Page lay_out_for(Rect box, const FontStack& font, const Lines& lines,
                               const TextStyle& style);
[[nodiscard]] bool shows_whole(Rect box, const Page& page, const TextStyle& style);

void draw_placed(const Canvas& canvas, const PlacedText& text);
[[nodiscard]] TextReport report_on(const PlacedText& text, Rect visible);

}  // namespace icelcd::draw
