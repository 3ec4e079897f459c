#include "render/dither.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>
#include <vector>

namespace icelcd::draw {
namespace {

constexpr float mid_grey = 0.5F;

float dot_for(float ink, float threshold) {
  return ink > threshold ? 1.0F : 0.0F;
}

// Paper is never quite white, nor a JPEG's black quite black, and a lone dot there looks like dirt.
// So both ends of the scale are cut off; mid grey stays where it is.
float with_clean_ends(float ink) {
  constexpr float margin = 0.06F;
  return std::clamp((ink - margin) / (1 - 2 * margin), 0.0F, 1.0F);
}

void apply_threshold(InkMap& ink, float threshold) {
  for (float& value : ink.values()) {
    value = dot_for(value, threshold);
  }
}

void apply_bayer_pattern(InkMap& ink) {
  constexpr int side = 8;
  constexpr std::array<std::array<float, side>, side> ranks{{
      {0, 32, 8, 40, 2, 34, 10, 42},
      {48, 16, 56, 24, 50, 18, 58, 26},
      {12, 44, 4, 36, 14, 46, 6, 38},
      {60, 28, 52, 20, 62, 30, 54, 22},
      {3, 35, 11, 43, 1, 33, 9, 41},
      {51, 19, 59, 27, 49, 17, 57, 25},
      {15, 47, 7, 39, 13, 45, 5, 37},
      {63, 31, 55, 23, 61, 29, 53, 21},
  }};
  for (int y = 0; y < ink.size().height; ++y) {
    for (int x = 0; x < ink.size().width; ++x) {
      const float threshold = (ranks[y % side][x % side] + 0.5F) / (side * side);
      ink.at(x, y) = dot_for(with_clean_ends(ink.at(x, y)), threshold);
    }
  }
}

// Eschbach and Knox's edge enhancement: a threshold that moves against the tone brings out eyes and
// thin lines, which a few thousand dots would blur. The density of a flat area stays the same.
float sharpening_threshold(float tone) {
  constexpr float strength = 1.5F;
  return mid_grey - strength * (tone - mid_grey);
}

// A moved threshold is balanced by the errors that build up under it. The top row has none from
// above and would come out solid or blank, so it is given the half that a row above would pass on.
std::vector<float> errors_for_top_row(const InkMap& ink) {
  // A spare cell at each end takes the error that falls off the picture.
  std::vector<float> errors(ink.size().width + 2);
  for (int x = 0; x < ink.size().width; ++x) {
    errors[x + 1] = (sharpening_threshold(with_clean_ends(ink.at(x, 0))) - mid_grey) / 2;
  }
  return errors;
}

// The Sierra Lite kernel, with every other row run backwards to break up diagonal streaks.
void diffuse_errors(InkMap& ink) {
  const auto [width, height] = ink.size();
  std::vector<float> errors = errors_for_top_row(ink);
  std::vector<float> errors_below(errors.size());
  for (int y = 0; y < height; ++y) {
    const int ahead = y % 2 == 0 ? 1 : -1;
    for (int x = ahead > 0 ? 0 : width - 1; x >= 0 && x < width; x += ahead) {
      const float tone = with_clean_ends(ink.at(x, y));
      if (tone == 0 || tone == 1) {
        ink.at(x, y) = tone;  // Pure white and black take no error from their neighbours.
        continue;
      }
      const int cell = x + 1;
      const float wanted = tone + errors[cell];
      ink.at(x, y) = dot_for(wanted, sharpening_threshold(tone));
      const float error = wanted - ink.at(x, y);
      errors[cell + ahead] += error / 2;
      errors_below[cell - ahead] += error / 4;
      errors_below[cell] += error / 4;
    }
    std::swap(errors, errors_below);
    std::ranges::fill(errors_below, 0.0F);
  }
}

void round_up_or_down(InkMap& ink, Dither method, float threshold) {
  if (method == Dither::threshold) {
    apply_threshold(ink, threshold);
  } else if (method == Dither::ordered) {
    apply_bayer_pattern(ink);
  } else {
    diffuse_errors(ink);
  }
}

}  // namespace

// Each dot has the choice of only the two levels round it, so any method for two levels will do.
void dither(InkMap& ink, int levels, Dither method, float threshold) {
  const auto steps = static_cast<float>(levels - 1);
  std::vector<float> levels_below;
  levels_below.reserve(ink.values().size());
  for (float& value : ink.values()) {
    const float level = std::clamp(value, 0.0F, 1.0F) * steps;
    levels_below.push_back(std::min(std::floor(level), steps - 1));
    value = level - levels_below.back();
  }
  round_up_or_down(ink, method, threshold);
  std::ranges::transform(ink.values(), levels_below, ink.values().begin(), std::plus());
}

}  // namespace icelcd::draw
