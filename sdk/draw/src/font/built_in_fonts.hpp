#pragma once

#include <string>

#include "font/font_file.hpp"

namespace icelcd::draw {

/// One of the fonts that embed_fonts.cmake lists, such as "spleen-8" or "fixed-6x12". CMake writes
/// the definition.
[[nodiscard]] FontFile built_in_font_file(const std::string& name);

}  // namespace icelcd::draw
