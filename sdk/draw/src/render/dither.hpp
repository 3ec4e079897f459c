#pragma once

#include "icelcd/draw/picture.hpp"
#include "render/ink_map.hpp"

namespace icelcd::draw {

/// Replaces every value with a whole level from 0 to `levels` - 1. An area that lies on a level
/// stays flat. Dither::threshold rounds up what is more than `threshold` of a step above a level.
void dither(InkMap& ink, int levels, Dither method, float threshold);

}  // namespace icelcd::draw
