#pragma once

#include <optional>
#include <string>

#include "font/font_file.hpp"
#include "font/glyph.hpp"

// The fonts that fontconfig knows. It starts at the first call, which may take tens of
// milliseconds.
namespace icelcd::draw {

/// By a family's name, such as "DejaVu Sans", or a font's full name, such as "DejaVu Sans Bold".
/// `size` chooses between the files of a bitmap family.
[[nodiscard]] std::optional<FontFile> find_system_font(const std::string& name,
                                                       std::optional<int> size);

/// From the first font that has the character in a size for this line.
[[nodiscard]] std::optional<Glyph> system_glyph(char32_t character, int size, LineMetrics line);

}  // namespace icelcd::draw
