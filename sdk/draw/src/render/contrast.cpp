#include "render/contrast.hpp"

#include <algorithm>
#include <cstddef>

namespace icelcd::draw {
namespace {

struct Range {
  float low;
  float high;
};

// A glint or a small shadow must not decide the contrast of the whole picture.
Range range_without_outliers(InkMap ink) {
  constexpr float outlier_share = 0.01F;
  const auto values = ink.values();
  std::ranges::sort(values);
  const auto outliers = static_cast<std::size_t>(outlier_share * static_cast<float>(values.size()));
  return {std::clamp(values[outliers], 0.0F, 1.0F),
          std::clamp(values[values.size() - 1 - outliers], 0.0F, 1.0F)};
}

// Both ends move out by the same share of the room that they have, so a dark picture stays dark.
Range widened_to(Range range, float width) {
  const float room = range.low + (1 - range.high);
  if (room <= 1 - width) {
    return range;
  }
  const float low = range.low * (1 - width) / room;
  return {low, low + width};
}

}  // namespace

void separate_two_colours(InkMap& ink, float min_contrast) {
  const auto extremes = std::ranges::minmax(ink.values());
  const auto is_extreme = [&](float value) {
    return value == extremes.min || value == extremes.max;
  };
  if (extremes.max - extremes.min <= min_contrast ||
      !std::ranges::all_of(ink.values(), is_extreme)) {
    return;
  }
  for (float& value : ink.values()) {
    value = value == extremes.max ? 1.0F : 0.0F;
  }
}

void stretch_contrast(InkMap& ink) {
  constexpr float max_gain = 2.5F;  // More would turn noise and faint shading into detail.
  const auto [low, high] = widened_to(range_without_outliers(ink), 1 / max_gain);
  for (float& value : ink.values()) {
    value = (value - low) / (high - low);
  }
}

}  // namespace icelcd::draw
