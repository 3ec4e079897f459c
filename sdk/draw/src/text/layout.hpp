#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "font/font_stack.hpp"
#include "text/transcript.hpp"

namespace icelcd::draw {

inline constexpr int no_wrap = std::numeric_limits<int>::max();

/// A glyph, and what a TextReport is to say of it.
struct Letter {
  SharedGlyph glyph;
  std::optional<char32_t> missing;
  std::optional<char32_t> unshaped;
};

/// One row on the glass: a line of text, or a part of one that was wrapped.
struct TextRow {
  struct Item {
    Letter letter;
    std::int64_t x = 0;
  };

  std::vector<Item> items;
  std::int64_t width = 0;
  bool starts_line = false;
};

struct Page {
  std::vector<TextRow> rows;
  LineMetrics line;
};

[[nodiscard]] Lines lines_of(std::string_view text, const std::string& encoding = {});
/// Each line gets at least one row, even if it is empty.
[[nodiscard]] Page lay_out(const FontStack& font, const Lines& lines, int wrap_width);

}  // namespace icelcd::draw
