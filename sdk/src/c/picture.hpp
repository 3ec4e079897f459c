#pragma once

#include "icelcd/frame.hpp"
#include "icelcd/icelcd.h"

namespace icelcd::c {

/// Sets every dot of `frame`. Throws Error unless `picture` is a picture of the frame's size.
void copy_picture(const icelcd_picture& picture, Frame& frame);

}  // namespace icelcd::c
