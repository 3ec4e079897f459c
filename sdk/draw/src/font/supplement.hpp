#pragma once

#include <optional>

#include "font/face.hpp"
#include "font/glyph.hpp"

namespace icelcd::draw {

/// A glyph of the built-in font at the size of `spleen`. What Spleen lacks comes from X11's
/// misc-fixed, enlarged by a whole number and set in Spleen's cell.
[[nodiscard]] std::optional<Glyph> built_in_glyph(const Face& spleen, int cell_width,
                                                  char32_t character);

}  // namespace icelcd::draw
