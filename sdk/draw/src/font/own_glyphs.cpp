#include "font/own_glyphs.hpp"

#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

namespace icelcd::draw {
namespace {

/// Glyphs side by side, in the cells of one built-in size.
struct Strip {
  int cell_width = 0;
  LineMetrics line;
  std::u32string_view characters;
  std::vector<std::string_view> rows;  ///< From the top. Blank ones at the bottom may be left out.
};

const std::vector<Strip>& strips() {
  // clang-format off
  static const std::vector<Strip> all = {
      // Signs that the fonts lack, or that are hard to read in them.
      {.cell_width = 5, .line = {.ascent = 7, .height = 8}, .characters = U"°±µ£€ßẞ₹₽₺₿¼½¾",
       .rows = {"                                   ####  ##   #    #   #    #    ###  ",
                " ##   #          ##   ##  ##  ####   #   # #  ##  ###  #    #     ##  ",
                "#  # ###        #    #   #  # #  # ####  # # ##   #  # #    #    ###  ",
                " ##   #   #  # ###  ###  # #  # #    #  ###   ##  ###                 ",
                "          #  #  #   ###  #  # #  # ##    #   ## # #  #  # #  ##   # # ",
                "     ###  #  #  #    #   #  # #  #  #   ###   # # ###   # #    #  # # ",
                "          ###  ####   ## # #  # #    #   #    ##   #    ###   #   ### ",
                "          #                                               #  ###    # "}},
      // Letters to which the fonts give the dots of another, or no accent.
      {.cell_width = 5, .line = {.ascent = 7, .height = 8}, .characters = U"ÅĚěθЁЇЃЌЗб",
       .rows = {" ##  # #  # #       #  #  # #   #    #          # ",
                " ##   #    #    #              #    #   ###  ###  ",
                "     ####      # #  ####  ### #### #  #    # #    ",
                " ##  #     ##  ###  #      #  #    # #   ##  ###  ",
                "#  # ###  # ## # #  ###    #  #    ##      # #  # ",
                "#### #    ##   # #  #      #  #    # #     # #  # ",
                "#  # ####  ##   #   ####  ### #    #  # ###   ##  "}},
      {.cell_width = 6, .line = {.ascent = 9, .height = 12}, .characters = U"Å",
       .rows = {"  #   ",
                " # #  ",
                "  #   ",
                " ###  ",
                "#   # ",
                "#   # ",
                "##### ",
                "#   # ",
                "#   # "}},
  };
  // clang-format on
  return all;
}

Glyph cut_from(const Strip& strip, std::size_t cell) {
  const auto is_on = [&](int x, int y) {
    return strip.rows.at(y).at(cell * strip.cell_width + x) == '#';
  };
  Frame dots = frame_of(strip.cell_width, static_cast<int>(strip.rows.size()), is_on);
  return trimmed({.dots = std::move(dots), .top = -strip.line.ascent, .advance = strip.cell_width});
}

}  // namespace

std::optional<Glyph> own_glyph(char32_t character, int size) {
  for (const Strip& strip : strips()) {
    const std::size_t cell = strip.characters.find(character);
    if (strip.line.height == size && cell != std::u32string_view::npos) {
      return cut_from(strip, cell);
    }
  }
  return std::nullopt;
}

}  // namespace icelcd::draw
