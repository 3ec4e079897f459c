#include "render/scaler.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

namespace icelcd::draw {
namespace {

using Taps = Scaler::Taps;

/// Source pixels per scaled pixel.
struct Steps {
  double x;
  double y;
};

Steps steps_to_fit(Size source, Size box, Fit fit) {
  const double x = static_cast<double>(source.width) / box.width;
  const double y = static_cast<double>(source.height) / box.height;
  if (fit == Fit::stretch) {
    return {x, y};
  }
  const double both = fit == Fit::contain ? std::max(x, y) : std::min(x, y);
  return {both, both};
}

int scaled_length(int source_length, double step, int box_length) {
  const double length = std::round(source_length / step);
  return static_cast<int>(std::clamp<double>(length, 1, box_length));
}

Size scaled_size(Size source, Size box, Fit fit) {
  const Steps steps = steps_to_fit(source, box, fit);
  return {scaled_length(source.width, steps.x, box.width),
          scaled_length(source.height, steps.y, box.height)};
}

constexpr double catmull_rom_radius = 2;

double catmull_rom(double offset) {
  const double distance = std::abs(offset);
  if (distance < 1) {
    return (1 - distance) * (2 + 2 * distance - 3 * distance * distance) / 2;
  }
  return (1 - distance) * (2 - distance) * (2 - distance) / 2;
}

Taps nearest_tap(double centre, int source_length) {
  return {.first = std::clamp(static_cast<int>(centre), 0, source_length - 1), .weights = {1}};
}

Taps filter_taps(double centre, double step, int source_length) {
  const double radius = catmull_rom_radius * step;
  const int first = std::max(static_cast<int>(std::lround(centre - radius)), 0);
  const int end = std::min(static_cast<int>(std::lround(centre + radius)), source_length);

  Taps taps{.first = first};
  taps.weights.reserve(end - first);
  for (int position = first; position < end; ++position) {
    taps.weights.push_back(static_cast<float>(catmull_rom((position + 0.5 - centre) / step)));
  }
  const float total = std::reduce(taps.weights.begin(), taps.weights.end());
  for (float& weight : taps.weights) {
    weight /= total;
  }
  return taps;
}

std::vector<Taps> taps_along_axis(int source_length, int length, double step,
                                  Scaler::Enlarging enlarging) {
  const double start = (source_length - length * step) / 2;
  const bool is_filtered = step > 1 || enlarging == Scaler::Enlarging::smoothly;
  std::vector<Taps> taps;
  taps.reserve(length);
  for (int index = 0; index < length; ++index) {
    const double centre = start + (index + 0.5) * step;
    taps.push_back(is_filtered ? filter_taps(centre, std::max(step, 1.0), source_length)
                               : nearest_tap(centre, source_length));
  }
  return taps;
}

float weighted_sum(const Taps& taps, std::span<const float> row) {
  return std::transform_reduce(taps.weights.begin(), taps.weights.end(), row.begin() + taps.first,
                               0.0F);
}

}  // namespace

Scaler::Scaler(Size source, Size box, Fit fit, Enlarging enlarging)
    : result_(scaled_size(source, box, fit)), scaled_row_(result_.size().width) {
  const Steps steps = steps_to_fit(source, box, fit);
  column_taps_ = taps_along_axis(source.width, result_.size().width, steps.x, enlarging);
  row_taps_ = taps_along_axis(source.height, result_.size().height, steps.y, enlarging);
}

bool Scaler::enlarges(Size source, Size box, Fit fit) {
  const Steps steps = steps_to_fit(source, box, fit);
  return std::max(steps.x, steps.y) <= 1 && std::min(steps.x, steps.y) < 1;
}

void Scaler::add_row(std::span<const float> row) {
  const auto [width, height] = result_.size();
  for (int x = 0; x < width; ++x) {
    scaled_row_[x] = weighted_sum(column_taps_[x], row);
  }
  for (int y = 0; y < height; ++y) {
    const Taps& taps = row_taps_[y];
    const int tap = rows_added_ - taps.first;
    if (tap < 0 || tap >= std::ssize(taps.weights)) {
      continue;
    }
    const float weight = taps.weights[tap];
    for (int x = 0; x < width; ++x) {
      result_.at(x, y) += weight * scaled_row_[x];
    }
  }
  ++rows_added_;
}

bool Scaler::blends() const {
  return column_taps_.front().weights.size() > 1 || row_taps_.front().weights.size() > 1;
}

}  // namespace icelcd::draw
