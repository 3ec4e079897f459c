#pragma once

#include "render/flat_colours.hpp"
#include "render/shade_census.hpp"

namespace icelcd::draw {

/// What lies between a picture's dots that are on and those that are off.
enum class Edges {
  hard,         ///< Nothing.
  nearly_hard,  ///< A blended pixel here and there.
  soft,         ///< A thin line of blended pixels.
  broad,        ///< Slopes or patches of grey, which are a part of the picture.
};

[[nodiscard]] Edges edges_of(const ShadeCensus& census, const Split& split);

}  // namespace icelcd::draw
