#pragma once

#include <optional>

#include "font/glyph.hpp"

namespace icelcd::draw {

/// Signs of units and money in cells of 5x8 dots, for where neither embedded font has a good one.
[[nodiscard]] std::optional<Glyph> small_sign(char32_t character);

}  // namespace icelcd::draw
