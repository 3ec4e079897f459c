#include "render/orientation.hpp"

#include <array>
#include <utility>

namespace icelcd::draw {

Orientation Orientation::from_exif(int value) {
  // TIFF 6.0, section 8: the values count from 1.
  constexpr std::array<Orientation, 8> orientations{{
      {},
      {.mirror_x = true},
      {.mirror_x = true, .mirror_y = true},
      {.mirror_y = true},
      {.transpose = true},
      {.mirror_y = true, .transpose = true},
      {.mirror_x = true, .mirror_y = true, .transpose = true},
      {.mirror_x = true, .transpose = true},
  }};
  if (value < 1 || std::cmp_greater(value, orientations.size())) {
    return {};
  }
  return orientations.at(value - 1);
}

Orientation Orientation::rotated(Rotation rotation) const {
  Orientation result = *this;
  for (int quarter = 0; quarter < static_cast<int>(rotation); ++quarter) {
    // A quarter turn swaps what is now top and bottom, then transposes.
    bool& vertical_mirror = result.transpose ? result.mirror_x : result.mirror_y;
    vertical_mirror = !vertical_mirror;
    result.transpose = !result.transpose;
  }
  return result;
}

InkMap Orientation::apply(const InkMap& stored) const {
  const auto [width, height] = stored.size();
  InkMap upright(apply(stored.size()));
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      int upright_x = mirror_x ? width - 1 - x : x;
      int upright_y = mirror_y ? height - 1 - y : y;
      if (transpose) {
        std::swap(upright_x, upright_y);
      }
      upright.at(upright_x, upright_y) = stored.at(x, y);
    }
  }
  return upright;
}

}  // namespace icelcd::draw
