#pragma once

#include <string>

#include "icelcd/draw/picture.hpp"
#include "render/size.hpp"

namespace icelcd::draw {

/// The frame that a picture is to become.
struct Target {
  Size size;
  PictureOptions options;
  int levels = 2;
  /// Contrast is then left alone, as it would jump from frame to frame.
  bool is_video = false;

  /// Throws Error unless a Frame can have its size and its options are in range.
  void check() const;
  /// Tells the user once, if the caller listens. The file's name is put in front later.
  void note(const std::string& line) const;
};

}  // namespace icelcd::draw
