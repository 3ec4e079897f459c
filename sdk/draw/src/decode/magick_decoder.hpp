#pragma once

#include <functional>
#include <span>
#include <string>

#include "decode/format.hpp"
#include "render/ink_map.hpp"
#include "render/renderer.hpp"

namespace icelcd::draw {

/// Decodes the first picture of a PNG, JPEG, GIF, BMP, WebP or TIFF file. Throws BadPicture.
[[nodiscard]] InkMap decode_with_magick(std::string file, Format format, const Target& target);

using RowSink = std::function<void(int y, std::span<const Pixel> row)>;

/// Gives the rows of a GIF's first picture as they are stored. Throws BadPicture.
void read_gif_rows(std::string file, const RowSink& sink);

}  // namespace icelcd::draw
