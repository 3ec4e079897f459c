#pragma once

#include "firmware/bytes.hpp"

namespace icelcd::firmware {

/// One dot of the built-in picture, on a glass of the given size.
[[nodiscard]] bool boot_picture_dot(int x, int y, int width, int height);

/// That picture on the default panel: the RAM of all four chips, by chip, page and column.
[[nodiscard]] Bytes boot_picture();

}  // namespace icelcd::firmware
