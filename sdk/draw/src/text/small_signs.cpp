#include "text/small_signs.hpp"

#include <array>
#include <cstddef>
#include <string_view>
#include <utility>

namespace icelcd::draw {
namespace {

constexpr int cell_width = 5;
constexpr int cell_height = 8;

/// Degree, plus-minus, micro, pound, euro and sharp s.
constexpr std::u32string_view characters = U"\u00B0\u00B1\u00B5\u00A3\u20AC\u00DF";

// clang-format off
constexpr std::array<std::string_view, cell_height> strip = {
    "                              ",
    " ##   #          ##   ##  ##  ",
    "#  # ###        #    #   #  # ",
    " ##   #   #  # ###  ###  # #  ",
    "          #  #  #   ###  #  # ",
    "     ###  #  #  #    #   #  # ",
    "          ###  ####   ## # #  ",
    "          #                   "};
// clang-format on

Glyph cut_out(std::size_t cell) {
  Frame dots(cell_width, cell_height);
  for (int y = 0; y < cell_height; ++y) {
    for (int x = 0; x < cell_width; ++x) {
      dots.set(x, y, strip.at(y).at(cell * cell_width + x) == '#');
    }
  }
  return {.dots = std::move(dots), .advance = cell_width};
}

}  // namespace

GlyphMap small_signs() {
  GlyphMap signs;
  for (std::size_t cell = 0; cell < characters.size(); ++cell) {
    signs[characters[cell]] = std::make_shared<Glyph>(cut_out(cell));
  }
  return signs;
}

}  // namespace icelcd::draw
