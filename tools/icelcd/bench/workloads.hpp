#pragma once

#include <random>

#include "icelcd/frame.hpp"
#include "icelcd/grey_frame.hpp"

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

/// Six seven-segment digits, `step` seconds after a minute has begun.
void draw_clock(Frame& frame, int step);
/// Lines of noise in the shape of text, with `step` lines scrolled off the top.
void draw_log(Frame& frame, int step);
/// Shaded waves that drift sideways, dithered as `stream` would.
void draw_video(Frame& frame, int step);
/// A bar of each level.
[[nodiscard]] GreyFrame grey_ramp(int width, int height, int levels);

}  // namespace icelcd::cli::bench
