#pragma once

#include <cstdint>
#include <random>

#include "icelcd/frame.hpp"

namespace icelcd::test {

/// Seeded frames, the same with any standard library.
class Pictures {
 public:
  explicit Pictures(std::uint32_t seed = 1, int width = 128, int height = 64)
      : random_(seed), frame_(width, height) {}

  /// Every byte differs from the frame before.
  const Frame& all_new() {
    for (std::uint8_t& byte : frame_.bytes()) {
      byte ^= static_cast<std::uint8_t>(1 + below(255));
    }
    return frame_;
  }

  /// Anything from no change to a whole new frame.
  const Frame& edited() {
    switch (below(5)) {
      case 0:
        return all_new();
      case 1:
        flip_dots(below(3));
        break;
      case 2:
        flip_dots(below(400));
        break;
      default:
        flip_rectangle();
    }
    return frame_;
  }

  [[nodiscard]] const Frame& last() const { return frame_; }
  int below(int limit) { return static_cast<int>(random_() % limit); }

 private:
  void flip(int x, int y) { frame_.set(x, y, !frame_.get(x, y)); }

  void flip_dots(int count) {
    for (int i = 0; i < count; ++i) {
      const int x = below(frame_.width());
      flip(x, below(frame_.height()));
    }
  }

  void flip_rectangle() {
    const int left = below(frame_.width());
    const int top = below(frame_.height());
    const int right = left + below(frame_.width());
    const int bottom = top + below(frame_.height());
    for (int y = top; y <= bottom; ++y) {
      for (int x = left; x <= right; ++x) {
        flip(x, y);
      }
    }
  }

  std::mt19937 random_;
  Frame frame_;
};

}  // namespace icelcd::test
