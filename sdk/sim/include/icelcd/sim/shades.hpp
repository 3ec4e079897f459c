#pragma once

#include <cstddef>
#include <vector>

#include "icelcd/frame.hpp"

namespace icelcd::sim {

/// How dark each dot of the glass is, from 0 (clear) to 1, with (0, 0) at the top left.
class Shades {
 public:
  /// The glass once it has settled on `dots`.
  explicit Shades(const Frame& dots);

  [[nodiscard]] int width() const noexcept { return width_; }
  [[nodiscard]] int height() const noexcept { return height_; }

  /// A dot outside the glass is clear.
  [[nodiscard]] double get(int x, int y) const noexcept;
  /// A dot outside the glass is ignored.
  void set(int x, int y, double darkness) noexcept;

 private:
  [[nodiscard]] bool contains(int x, int y) const noexcept;
  [[nodiscard]] std::size_t index_of(int x, int y) const noexcept;

  int width_;
  int height_;
  std::vector<double> darkness_;
};

}  // namespace icelcd::sim
