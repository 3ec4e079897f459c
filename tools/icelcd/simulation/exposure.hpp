#pragma once

#include <cmath>
#include <utility>

#include "icelcd/sim/shades.hpp"

namespace icelcd::cli {

/// Blends looks at the glass, as an eye or a camera does over time.
class Exposure {
 public:
  explicit Exposure(sim::Shades first_look) : mean_(std::move(first_look)) {}

  void add(const sim::Shades& look) {
    ++looks_;
    for (int y = 0; y < mean_.height(); ++y) {
      for (int x = 0; x < mean_.width(); ++x) {
        mean_.set(x, y, std::lerp(mean_.get(x, y), look.get(x, y), 1.0 / looks_));
      }
    }
  }

  [[nodiscard]] const sim::Shades& mean() const noexcept { return mean_; }

 private:
  sim::Shades mean_;
  int looks_ = 1;
};

}  // namespace icelcd::cli
