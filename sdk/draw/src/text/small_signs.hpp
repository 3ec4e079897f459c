#pragma once

#include "text/face.hpp"

namespace icelcd::draw {

/// Signs of units and money for cells of 5x8 dots, where Spleen has none.
[[nodiscard]] GlyphMap small_signs();

}  // namespace icelcd::draw
