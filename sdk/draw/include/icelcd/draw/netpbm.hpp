#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>

#include "icelcd/draw/picture.hpp"
#include "icelcd/frame.hpp"

namespace icelcd::draw {

/// Reads netpbm pictures (P1 to P7) that follow one another in a stream, as ffmpeg's image2pipe
/// writes them. They may differ in kind and size; each is converted as by load_picture(),
/// except that low contrast is not raised, so that a fade does not flash.
class NetpbmReader {
 public:
  /// `input` must be binary and outlive the reader. Error messages call it `name`.
  NetpbmReader(std::istream& input, std::string name, int width, int height,
               const PictureOptions& options = {});

  /// Blocks until the last byte of the next frame has arrived, and no longer. Returns nothing if
  /// the stream ends between frames.
  ///
  /// Throws Error with ErrorCode::file if the frame is cut short, malformed or too large. The
  /// stream is then in the middle of a frame, so stop reading.
  [[nodiscard]] std::optional<Frame> next();

 private:
  std::istream* input_;
  std::string name_;
  int width_;
  int height_;
  PictureOptions options_;
  std::uint64_t frames_read_ = 0;
};

}  // namespace icelcd::draw
