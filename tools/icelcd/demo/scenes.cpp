#include "demo/scenes.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "demo/shapes.hpp"
#include "icelcd/draw/canvas.hpp"

namespace icelcd::cli::demo {
namespace {

Point rotate(Point point, double turns) {
  const Point axis = direction(turns);
  return {point.x * axis.x - point.y * axis.y, point.x * axis.y + point.y * axis.x};
}

/// Bits 0 to 2 of `corner` choose its side on the three axes.
Point project_corner(const Frame& frame, unsigned corner, double progress) {
  constexpr double spin = 0.4;
  constexpr double tumble = 0.15;
  constexpr double eye_distance = 5;
  const auto side = [corner](unsigned bit) { return (corner & bit) != 0 ? 1.0 : -1.0; };

  const auto [x, spun_depth] = rotate({side(1), side(2)}, spin * progress);
  const auto [y, depth] = rotate({side(4), spun_depth}, tumble * progress);
  const double half_edge = std::min(frame.width(), frame.height()) / 4.0;
  return centre_of(frame) + Point{x, y} * (half_edge * eye_distance / (eye_distance + depth));
}

void draw_stars(Frame& frame, double progress) {
  constexpr int dots_per_star = 200;
  constexpr int slowest_travel = 20;
  std::mt19937 random;  // The same stars in every frame.
  for (int star = 0; star < frame.width() * frame.height() / dots_per_star; ++star) {
    const int nearness = 1 + star % 3;
    const int travel = static_cast<int>(progress * slowest_travel * nearness);
    const int x = static_cast<int>((random() + travel) % frame.width());
    const int y = static_cast<int>(random() % frame.height());
    for (int tail = 0; tail < nearness; ++tail) {
      frame.set(x - tail, y);
    }
  }
}

void draw_graticule(Frame& frame) {
  constexpr int division = 16;
  for (int y = 0; y < frame.height(); ++y) {
    for (int x = 0; x < frame.width(); ++x) {
      const bool dotted = (x % division == 0 && y % 4 == 0) || (y % division == 0 && x % 4 == 0);
      frame.set(x, y, dotted);
    }
  }
  const draw::Canvas canvas(frame);
  canvas.rectangle(canvas.bounds());
}

/// A sine that turns into a square wave as its odd harmonics fade in.
double square_wave(double turns, double overtones) {
  double sum = 0;
  for (int overtone = 0; overtone < overtones + 1; ++overtone) {
    const int harmonic = 2 * overtone + 1;
    sum += std::min(overtones + 1 - overtone, 1.0) * wave(harmonic * turns) / harmonic;
  }
  return sum;
}

}  // namespace

void draw_cube(Frame& frame, double progress) {
  constexpr unsigned corners = 8;
  draw_stars(frame, progress);
  for (unsigned corner = 0; corner < corners; ++corner) {
    const Point from = project_corner(frame, corner, progress);
    draw_stroke(frame, from, from, /*pen=*/2);
    for (const unsigned axis : {1U, 2U, 4U}) {
      draw_line(frame, from, project_corner(frame, corner | axis, progress));
    }
  }
}

void draw_oscilloscope(Frame& frame, double progress) {
  constexpr double period = 64;
  constexpr double last_overtone = 4;
  const auto trace_at = [&frame, progress](double x) {
    const double level = square_wave(x / period + progress, last_overtone * progress);
    return Point{x, centre_of(frame).y - level * frame.height() / 3};
  };

  draw_graticule(frame);
  for (int x = 0; x < frame.width(); ++x) {
    draw_stroke(frame, trace_at(x), trace_at(x + 1), /*pen=*/1);
  }
}

void draw_ripples(Frame& frame, double progress) {
  constexpr double wavelength = 22;
  const Point offset = direction(progress / 4) * (frame.width() / 4.0);
  const auto ripple = [progress](Point from_source) {
    return wave(std::hypot(from_source.x, from_source.y) / wavelength - 2 * progress);
  };

  for (int y = 0; y < frame.height(); ++y) {
    for (int x = 0; x < frame.width(); ++x) {
      const Point dot = Point{static_cast<double>(x), static_cast<double>(y)} - centre_of(frame);
      shade(frame, x, y, 0.5 + (ripple(dot - offset) + ripple(dot + offset)) / 3);
    }
  }
}

}  // namespace icelcd::cli::demo
