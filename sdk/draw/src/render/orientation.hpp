#pragma once

#include "icelcd/draw/picture.hpp"
#include "render/ink_map.hpp"

namespace icelcd::draw {

/// What turns a stored picture upright: first the mirrors, then the transposition.
struct Orientation {
  bool mirror_x = false;
  bool mirror_y = false;
  bool transpose = false;

  /// From the value of the EXIF and TIFF tag Orientation. An unknown value means upright.
  [[nodiscard]] static Orientation from_exif(int value);

  /// This orientation, followed by `rotation`.
  [[nodiscard]] Orientation rotated(Rotation rotation) const;

  /// The upright size for a stored one, and the other way round.
  [[nodiscard]] Size apply(Size size) const { return transpose ? size.transposed() : size; }
  [[nodiscard]] InkMap apply(const InkMap& stored) const;
};

}  // namespace icelcd::draw
