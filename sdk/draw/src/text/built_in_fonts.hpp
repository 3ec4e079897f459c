#pragma once

#include <string_view>

namespace icelcd::draw {

/// The contents of the font file for one of Font::built_in_sizes. CMake writes the definition.
[[nodiscard]] std::string_view built_in_font_file(int size);

}  // namespace icelcd::draw
