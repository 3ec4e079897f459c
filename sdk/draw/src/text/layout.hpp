#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string_view>
#include <vector>

#include "icelcd/draw/canvas.hpp"
#include "text/face.hpp"

namespace icelcd::draw {

inline constexpr int no_wrap = std::numeric_limits<int>::max();

/// One row on the glass: a line of text, or a part of one that was wrapped.
struct TextRow {
  struct Item {
    SharedGlyph glyph;
    std::int64_t x = 0;
  };

  std::vector<Item> items;
  std::int64_t width = 0;
};

/// Adds the rows of a line that Transcript gave: at least one, even if it is empty.
void append_rows(std::vector<TextRow>& rows, const Face& face, std::u32string_view line,
                 int wrap_width);
/// The rows of a whole text.
[[nodiscard]] std::vector<TextRow> lay_out(const Face& face, std::string_view text, int wrap_width);

/// Aligns the rows in `box`, but does not clip them to it.
void draw_rows(const Canvas& canvas, Rect box, std::span<const TextRow> rows,
               const TextStyle& style);

}  // namespace icelcd::draw
