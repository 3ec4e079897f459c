#pragma once

#include <string>

#include "decode/format.hpp"
#include "icelcd/frame.hpp"
#include "render/renderer.hpp"

namespace icelcd::draw {

/// Decodes the first picture of a PNG, JPEG, GIF, BMP, WebP or TIFF file. Throws BadPicture.
[[nodiscard]] Frame decode_with_magick(std::string file, Format format, const Target& target);

}  // namespace icelcd::draw
