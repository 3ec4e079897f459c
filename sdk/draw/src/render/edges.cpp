#include "render/edges.hpp"

#include <cmath>
#include <utility>
#include <vector>

namespace icelcd::draw {
namespace {

class WeightedMean {
 public:
  void add(double value, double weight) {
    sum_ += value * weight;
    weight_ += weight;
  }
  [[nodiscard]] bool is_empty() const { return weight_ == 0; }
  [[nodiscard]] double value() const { return sum_ / weight_; }

 private:
  double sum_ = 0;
  double weight_ = 0;
};

/// The number of each shade that the picture has, and its ink after the split.
std::vector<std::pair<int, float>> inks_of(const ShadeCensus& census, const Split& split) {
  std::vector<std::pair<int, float>> inks;
  for (int number = 0; number < ShadeCensus::shade_count; ++number) {
    if (const ShadeCensus::Shade& shade = census.shade(number); shade.area > 0) {
      inks.emplace_back(number, split.apply((shade.least_ink + shade.most_ink) / 2));
    }
  }
  return inks;
}

}  // namespace

// A soft edge goes from off to on in two or three steps, so its pixels are unlike their neighbours.
// A photo or a gradient takes many small steps, and a patch of grey none.
Edges edges_of(const ShadeCensus& census, const Split& split) {
  constexpr float nearly_pure = 0.125F;
  constexpr double least_step_from_grey = 0.27;
  constexpr double least_step_of_soft_edge = 0.4;
  constexpr double least_step_of_hard_edge = 0.85;

  WeightedMean step_on_slopes;
  WeightedMean step_from_grey;
  const std::vector<std::pair<int, float>> inks = inks_of(census, split);
  for (const auto& [shade, ink] : inks) {
    const bool is_grey = ink > nearly_pure && ink < 1 - nearly_pure;
    for (const auto& [other_shade, other_ink] : inks) {
      const double step = std::abs(ink - other_ink);
      const auto contacts = static_cast<double>(census.contacts(shade, other_shade));
      step_on_slopes.add(step, step * contacts);
      step_from_grey.add(step, is_grey ? contacts : 0);
    }
  }

  if (step_from_grey.is_empty()) {
    return Edges::hard;
  }
  if (step_from_grey.value() < least_step_from_grey ||
      step_on_slopes.value() < least_step_of_soft_edge) {
    return Edges::broad;
  }
  return step_on_slopes.value() < least_step_of_hard_edge ? Edges::soft : Edges::nearly_hard;
}

}  // namespace icelcd::draw
