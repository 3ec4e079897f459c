#pragma once

#include "render/ink_map.hpp"

namespace icelcd::draw {

/// If the picture has exactly two colours, more than `min_contrast` apart, makes them 0 and 1.
void separate_two_colours(InkMap& ink, float min_contrast);

/// Spreads the shades towards 0 and 1: dithered as it is, a dull photo is an even speckle.
/// A picture of one shade keeps it.
void stretch_contrast(InkMap& ink);

}  // namespace icelcd::draw
