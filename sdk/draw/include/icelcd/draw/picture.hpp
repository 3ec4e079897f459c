#pragma once

#include <filesystem>
#include <iosfwd>
#include <string>
#include <vector>

#include "icelcd/frame.hpp"
#include "icelcd/grey_frame.hpp"
#include "icelcd/timed_frame.hpp"

namespace icelcd::draw {

/// What to do with a picture whose shape is not the frame's. The picture is always centred.
enum class Fit {
  contain,  ///< Show all of it, between blank margins.
  cover,    ///< Fill the frame, and cut off what sticks out.
  stretch,  ///< Fill the frame, and distort the picture.
};

/// How shades of grey become dots.
enum class Dither {
  automatic,  ///< Diffusion for a still, and ordered for an animation or a stream; but a few flat
              ///< colours are split into dark and light.
  diffusion,  ///< The most detail: for photos. One that is shrunk also gains contrast.
  ordered,    ///< A fixed pattern, which does not shimmer: for video.
  threshold,  ///< On where darker than the threshold: for text and line art.
};

/// Clockwise, and on top of any turn that the file itself asks for.
enum class Rotation { none, by_90, by_180, by_270 };

/// How the bytes of a C array hold the dots.
enum class ArrayLayout {
  automatic,  ///< Whichever gives a coherent picture.
  xbm,        ///< Row by row, with the leftmost dot in the lowest bit.
  rows,       ///< Row by row, with the leftmost dot in the highest bit.
  pages,      ///< A byte is a column of eight dots, with the top one in the lowest bit.
};

struct PictureOptions {
  Fit fit = Fit::contain;
  Dither dither = Dither::automatic;
  /// Light, not dark, turns a dot on. Margins and transparent parts stay blank, except round a
  /// shape of one colour, which becomes light on dark.
  bool invert = false;
  Rotation rotation = Rotation::none;
  /// For Dither::threshold: the lightness that parts on from off, from 0 (black) to 1 (white).
  double threshold = 0.5;
  ArrayLayout layout = ArrayLayout::automatic;
  /// If set, gains a line for the user about each guess that was made or part that was left out.
  std::vector<std::string>* notes = nullptr;
};

/// A quarter turn swaps its width and height.
[[nodiscard]] Frame rotated(const Frame& frame, Rotation rotation);

/// Turns a picture file into a frame of `width` by `height` dots. Dark is a dot that is on.
///
/// PNG, JPEG, GIF, BMP, WebP, TIFF, ICO, netpbm, XBM, C arrays and more are read, and told apart by
/// content alone. An animation gives its first frame. A two-colour picture of the frame's size
/// passes dot for dot, with the darker colour on. A shape of one colour on transparency is on,
/// whatever its colour.
///
/// Decoding sets the resource limits of GraphicsMagick, which are shared by the whole process.
///
/// Throws Error with ErrorCode::file if the file is unreadable, cut short, too large or no picture.
[[nodiscard]] Frame load_picture(const std::filesystem::path& path, int width, int height,
                                 const PictureOptions& options = {});

/// The same for a picture in a binary stream, which error messages call `name`.
[[nodiscard]] Frame load_picture(std::istream& input, const std::string& name, int width,
                                 int height, const PictureOptions& options = {});

/// As load_picture(), but dithered between `levels` levels of grey.
[[nodiscard]] GreyFrame load_grey_picture(const std::filesystem::path& path, int width, int height,
                                          int levels, const PictureOptions& options = {});
[[nodiscard]] GreyFrame load_grey_picture(std::istream& input, const std::string& name, int width,
                                          int height, int levels,
                                          const PictureOptions& options = {});

/// As load_picture(), but every frame of an animated GIF or WebP, up to 10,000, with its own delay.
/// As in browsers, a delay of 10 ms or less means 100 ms. Any other picture is one frame with no
/// hold. Of a damaged GIF, a caller who takes notes gets what is left, and any other an Error.
[[nodiscard]] std::vector<TimedFrame> load_animation(const std::filesystem::path& path, int width,
                                                     int height,
                                                     const PictureOptions& options = {});
[[nodiscard]] std::vector<TimedFrame> load_animation(std::istream& input, const std::string& name,
                                                     int width, int height,
                                                     const PictureOptions& options = {});

}  // namespace icelcd::draw
