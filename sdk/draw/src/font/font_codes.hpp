#pragma once

#include <optional>
#include <unordered_map>

#include "font/font_file.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): FreeType's name.
struct FT_FaceRec_;

namespace icelcd::draw {

using GlyphIndices = std::unordered_map<char32_t, unsigned>;

/// Selects the face's table of characters. If its codes are not Unicode, converts them by the
/// character set that the font declares. Nothing if they can be used as they are.
/// Throws Error (file) if it has no such table.
[[nodiscard]] std::optional<GlyphIndices> indices_by_character(FT_FaceRec_& face,
                                                               const FontFile& file);

}  // namespace icelcd::draw
