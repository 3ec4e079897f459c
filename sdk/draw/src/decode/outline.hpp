#pragma once

#include <string_view>

#include "render/size.hpp"

// The JPEG and GIF decoders fill in what a cut file lacks, and at most warn. These functions step
// through a file's blocks without decoding them, and throw BadPicture if its end mark is missing.
namespace icelcd::draw {

/// Returns the picture's size.
[[nodiscard]] Size check_jpeg_outline(std::string_view file);

/// Returns the size of the canvas that the frames are drawn on.
[[nodiscard]] Size check_gif_outline(std::string_view file);

}  // namespace icelcd::draw
