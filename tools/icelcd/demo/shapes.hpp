#pragma once

#include "icelcd/frame.hpp"

namespace icelcd::cli::demo {

/// In dots, with y downwards.
struct Point {
  double x = 0;
  double y = 0;

  friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  friend Point operator*(Point a, double factor) { return {a.x * factor, a.y * factor}; }
};

[[nodiscard]] Point centre_of(const Frame& frame);
/// One dot from the origin. Angles are in turns, clockwise from three o'clock.
[[nodiscard]] Point direction(double turns);
/// A sine with a period of 1.
[[nodiscard]] double wave(double turns);

void draw_line(Frame& frame, Point from, Point to);
/// These two draw with a round pen of this radius.
void draw_stroke(Frame& frame, Point from, Point to, double pen);
void draw_arc(Frame& frame, Point centre, double radius, double from_turns, double to_turns,
              double pen);

/// Sets a dot as its part of a grey from 0 (all off) to 1 (all on).
void shade(Frame& frame, int x, int y, double darkness);

}  // namespace icelcd::cli::demo
