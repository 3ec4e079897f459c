#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "render/size.hpp"

namespace icelcd::draw {

/// How much each dot wants to be on, from 0 (blank) to 1. A filter may overshoot both ends.
class InkMap {
 public:
  explicit InkMap(Size size) : size_(size), values_(size.area()) {}

  [[nodiscard]] Size size() const { return size_; }

  [[nodiscard]] float& at(int x, int y) { return values_[index_of(x, y)]; }
  [[nodiscard]] float at(int x, int y) const { return values_[index_of(x, y)]; }

  [[nodiscard]] std::span<float> values() { return values_; }

 private:
  [[nodiscard]] std::size_t index_of(int x, int y) const {
    return static_cast<std::size_t>(y) * size_.width + x;
  }

  Size size_;
  std::vector<float> values_;
};

}  // namespace icelcd::draw
