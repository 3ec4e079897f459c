#include "font/small_signs.hpp"

#include <array>
#include <cstddef>
#include <string_view>
#include <utility>

namespace icelcd::draw {
namespace {

constexpr int sign_width = 5;
constexpr int sign_height = 8;
constexpr int rows_above_baseline = 7;

/// Degree, plus-minus, micro, pound, euro, sharp s and its capital, rupee, rouble, lira, bitcoin.
constexpr std::u32string_view sign_characters =
    U"\u00B0\u00B1\u00B5\u00A3\u20AC\u00DF\u1E9E\u20B9\u20BD\u20BA\u20BF";

// clang-format off
constexpr std::array<std::string_view, sign_height> strip = {
    "                                   ####  ##   #    #   ",
    " ##   #          ##   ##  ##  ####   #   # #  ##  ###  ",
    "#  # ###        #    #   #  # #  # ####  # # ##   #  # ",
    " ##   #   #  # ###  ###  # #  # #    #  ###   ##  ###  ",
    "          #  #  #   ###  #  # #  # ##    #   ## # #  # ",
    "     ###  #  #  #    #   #  # #  #  #   ###   # # ###  ",
    "          ###  ####   ## # #  # #    #   #    ##   #   ",
    "          #                                            "};
// clang-format on

}  // namespace

std::optional<Glyph> small_sign(char32_t character) {
  const std::size_t cell = sign_characters.find(character);
  if (cell == std::u32string_view::npos) {
    return std::nullopt;
  }
  const auto is_on = [cell](int x, int y) { return strip.at(y).at(cell * sign_width + x) == '#'; };
  Frame dots = frame_of(sign_width, sign_height, is_on);
  return trimmed({.dots = std::move(dots), .top = -rows_above_baseline, .advance = sign_width});
}

}  // namespace icelcd::draw
