#include "demo/shapes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "icelcd/draw/canvas.hpp"

namespace icelcd::cli::demo {
namespace {

constexpr double radians_per_turn = 2 * std::numbers::pi;

int nearest(double coordinate) {
  return static_cast<int>(std::lround(coordinate));
}

void dab(Frame& frame, Point centre, double pen) {
  for (int y = nearest(centre.y - pen); y <= nearest(centre.y + pen); ++y) {
    for (int x = nearest(centre.x - pen); x <= nearest(centre.x + pen); ++x) {
      if (std::hypot(x - centre.x, y - centre.y) <= pen) {
        frame.set(x, y);
      }
    }
  }
}

}  // namespace

Point centre_of(const Frame& frame) {
  return {frame.width() / 2.0, frame.height() / 2.0};
}

Point direction(double turns) {
  return {std::cos(turns * radians_per_turn), std::sin(turns * radians_per_turn)};
}

double wave(double turns) {
  return direction(turns).y;
}

void draw_line(Frame& frame, Point from, Point to) {
  draw::Canvas(frame).line({nearest(from.x), nearest(from.y)}, {nearest(to.x), nearest(to.y)});
}

void draw_stroke(Frame& frame, Point from, Point to, double pen) {
  // From whole dots, a step along the longer axis leaves neither gaps nor doubled dots.
  const Point start{std::round(from.x), std::round(from.y)};
  const Point way = Point{std::round(to.x), std::round(to.y)} - start;
  const int steps = nearest(std::max({std::abs(way.x), std::abs(way.y), 1.0}));
  for (int step = 0; step <= steps; ++step) {
    dab(frame, start + way * (static_cast<double>(step) / steps), pen);
  }
}

void draw_arc(Frame& frame, Point centre, double radius, double from_turns, double to_turns,
              double pen) {
  constexpr int steps = 256;
  for (int step = 0; step <= steps; ++step) {
    const double turns = std::lerp(from_turns, to_turns, static_cast<double>(step) / steps);
    dab(frame, centre + direction(turns) * radius, pen);
  }
}

void shade(Frame& frame, int x, int y, double darkness) {
  constexpr int levels = 16;
  constexpr std::array<std::array<int, 4>, 4> bayer = {
      {{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}}};
  frame.set(x, y, darkness * levels > bayer.at(y & 3).at(x & 3) + 0.5);
}

}  // namespace icelcd::cli::demo
