#pragma once

#include <random>

#include "icelcd/frame.hpp"

namespace icelcd::cli::bench {

/// Noise in which every byte differs from the frame before, so that none can be skipped.
/// The series is the same on every run.
class RandomFrames {
 public:
  RandomFrames(int width, int height) : frame_(width, height) {}

  [[nodiscard]] const Frame& next();

 private:
  Frame frame_;
  std::mt19937 random_;
};

inline constexpr int tile_side = Frame::page_height;

/// Changes every dot of the tile whose top left dot is given.
void invert_tile(Frame& frame, int left, int top);

}  // namespace icelcd::cli::bench
