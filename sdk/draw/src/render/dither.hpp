#pragma once

#include "icelcd/draw/picture.hpp"
#include "render/ink_map.hpp"

namespace icelcd::draw {

/// Makes every value exactly 0 or 1. Areas that were so already do not change.
void dither(InkMap& ink, Dither method);

}  // namespace icelcd::draw
