#pragma once

#include <optional>

#include "font/glyph.hpp"

namespace icelcd::draw {

/// For where neither embedded font has a good glyph at this built-in size.
[[nodiscard]] std::optional<Glyph> own_glyph(char32_t character, int size);

}  // namespace icelcd::draw
