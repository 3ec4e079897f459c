#pragma once

#include <string>

#include "decode/format.hpp"
#include "render/ink_map.hpp"
#include "render/renderer.hpp"

namespace icelcd::draw {

/// Decodes the first picture of a file in a format that has no decoder of ours. Throws BadPicture.
[[nodiscard]] InkMap decode_with_magick(std::string file, Format format, const Target& target);

}  // namespace icelcd::draw
