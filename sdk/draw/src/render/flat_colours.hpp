#pragma once

#include <algorithm>
#include <optional>

#include "render/shade_census.hpp"

namespace icelcd::draw {

/// The inks on either side of the gap between a picture's light colours and its dark ones.
struct Split {
  float off = 0;
  float on = 1;

  /// What lies between the two is a soft edge, and stays one.
  [[nodiscard]] float apply(float ink) const {
    return std::clamp((ink - off) / (on - off), 0.0F, 1.0F);
  }
};

/// Nothing for a photo, a gradient or a grey test card: only for a few flat colours.
[[nodiscard]] std::optional<Split> split_flat_colours(const ShadeCensus& census);

}  // namespace icelcd::draw
