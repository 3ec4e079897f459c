#pragma once

#include <string>
#include <string_view>

#include "render/size.hpp"

// These functions step through a file's blocks without decoding them, and throw BadPicture if it
// is cut short. The decoders would fill in what a cut JPEG or GIF lacks, and at most warn.
namespace icelcd::draw {

/// What the blocks say that the decoder needs told, or does not pass on.
struct Outline {
  /// The canvas, which the first frame of an animation need not cover.
  Size size;
  /// Where that frame lies on it.
  int left = 0;
  int top = 0;
  /// The EXIF block of a PNG or WebP, if it has one.
  std::string exif;
  /// The first frame of an animated WebP as a file of its own: GraphicsMagick reads only stills.
  std::string still;
};

[[nodiscard]] Outline read_jpeg_outline(std::string_view file);
[[nodiscard]] Outline read_gif_outline(std::string_view file);
[[nodiscard]] Outline read_png_outline(std::string_view file);
[[nodiscard]] Outline read_webp_outline(std::string_view file);

}  // namespace icelcd::draw
