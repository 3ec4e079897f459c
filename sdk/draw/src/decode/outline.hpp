#pragma once

#include <string>
#include <string_view>

#include "render/size.hpp"

// These functions step through a file's blocks without decoding them, and throw BadPicture if it
// is cut short. The decoders would fill in what a cut JPEG lacks, and at most warn.
namespace icelcd::draw {

/// What the blocks say that the decoder needs told, or does not pass on.
struct Outline {
  Size size;
  /// The EXIF block of a PNG or WebP, if it has one.
  std::string exif;
  bool is_animated = false;
  /// GraphicsMagick may take it to have alpha all the same, and leave that uninitialised.
  bool is_opaque = false;
};

[[nodiscard]] Outline read_bmp_outline(std::string_view file);
[[nodiscard]] Outline read_jpeg_outline(std::string_view file);
[[nodiscard]] Outline read_png_outline(std::string_view file);
[[nodiscard]] Outline read_webp_outline(std::string_view file);

}  // namespace icelcd::draw
