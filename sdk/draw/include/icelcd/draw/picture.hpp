#pragma once

#include <filesystem>
#include <iosfwd>
#include <string>

#include "icelcd/frame.hpp"

namespace icelcd::draw {

/// What to do with a picture whose shape is not the frame's. The picture is always centred.
enum class Fit {
  contain,  ///< Show all of it, between blank margins.
  cover,    ///< Fill the frame, and cut off what sticks out.
  stretch,  ///< Fill the frame, and distort the picture.
};

/// How shades of grey become dots.
enum class Dither {
  diffusion,  ///< The most detail: for photos. One that is shrunk also gains contrast.
  ordered,    ///< A fixed pattern, which does not shimmer: for video.
  threshold,  ///< On where darker than mid grey: for text and line art.
};

/// Clockwise, and on top of any turn that the file itself asks for.
enum class Rotation { none, by_90, by_180, by_270 };

struct PictureOptions {
  Fit fit = Fit::contain;
  Dither dither = Dither::diffusion;
  /// Light, not dark, turns a dot on. Margins and transparent parts stay blank.
  bool invert = false;
  Rotation rotation = Rotation::none;
};

/// Turns a picture file into a frame of `width` by `height` dots. Dark is a dot that is on.
///
/// PNG, JPEG, GIF, BMP, WebP, TIFF, XBM and netpbm are read, and told apart by content alone. An
/// animation gives its first frame. A two-colour picture of the frame's size passes dot for dot,
/// with the darker colour on.
///
/// Decoding sets the resource limits of GraphicsMagick, which are shared by the whole process.
///
/// Throws Error with ErrorCode::file if the file is unreadable, cut short, too large or no picture.
[[nodiscard]] Frame load_picture(const std::filesystem::path& path, int width, int height,
                                 const PictureOptions& options = {});

/// The same for a picture in a binary stream, which error messages call `name`.
[[nodiscard]] Frame load_picture(std::istream& input, const std::string& name, int width,
                                 int height, const PictureOptions& options = {});

}  // namespace icelcd::draw
