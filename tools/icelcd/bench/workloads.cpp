#include "bench/workloads.hpp"

#include <array>
#include <cstdint>
#include <limits>
#include <string_view>

#include "demo/shapes.hpp"

namespace icelcd::cli::bench {
namespace {

using demo::Point;

void draw_digit(Frame& frame, Point corner, double side, int digit) {
  // Segments a to g, on a grid of two points across and three down.
  constexpr std::array<std::array<Point, 2>, 7> segments = {{{{{0, 0}, {1, 0}}},
                                                             {{{1, 0}, {1, 1}}},
                                                             {{{1, 1}, {1, 2}}},
                                                             {{{0, 2}, {1, 2}}},
                                                             {{{0, 1}, {0, 2}}},
                                                             {{{0, 0}, {0, 1}}},
                                                             {{{0, 1}, {1, 1}}}}};
  constexpr std::array<std::string_view, 10> lit = {
      "abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg"};
  for (const char segment : lit.at(digit % lit.size())) {
    const auto [from, to] = segments.at(segment - 'a');
    demo::draw_stroke(frame, corner + from * side, corner + to * side, 1);
  }
}

}  // namespace

const Frame& RandomFrames::next() {
  constexpr unsigned other_values = std::numeric_limits<std::uint8_t>::max();
  for (std::uint8_t& byte : frame_.bytes()) {
    byte ^= static_cast<std::uint8_t>(1 + random_() % other_values);
  }
  return frame_;
}

void invert_tile(Frame& frame, int left, int top) {
  for (int y = top; y < top + tile_side; ++y) {
    for (int x = left; x < left + tile_side; ++x) {
      frame.set(x, y, !frame.get(x, y));
    }
  }
}

void draw_clock(Frame& frame, int step) {
  constexpr int base = 10;
  constexpr double pitch = 20;
  constexpr double side = 12;
  const std::array digits = {1, 2, 3, 4, step / base, step % base};
  Point corner = demo::centre_of(frame) - Point{pitch * digits.size() / 2 - 4, side};
  frame.fill(false);
  for (const int digit : digits) {
    draw_digit(frame, corner, side, digit);
    corner.x += pitch;
  }
}

void draw_log(Frame& frame, int step) {
  constexpr int letter_pitch = 6;
  constexpr unsigned letter_rows = 0x7F;
  const auto width = static_cast<std::size_t>(frame.width());
  for (std::size_t line = 0; line < frame.bytes().size() / width; ++line) {
    std::mt19937 text(step + line);
    for (std::size_t x = 0; x < width; ++x) {
      const bool gap = x % letter_pitch == letter_pitch - 1;
      frame.bytes()[line * width + x] = gap ? 0 : text() & letter_rows;
    }
  }
}

void draw_video(Frame& frame, int step) {
  constexpr double wavelength = 70;
  constexpr double turns_a_step = 0.02;
  for (int y = 0; y < frame.height(); ++y) {
    for (int x = 0; x < frame.width(); ++x) {
      const double across = demo::wave(x / wavelength + step * turns_a_step);
      demo::shade(frame, x, y, (1 + across * demo::wave(y / wavelength)) / 2);
    }
  }
}

GreyFrame grey_ramp(int width, int height, int levels) {
  GreyFrame ramp(width, height, levels);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      ramp.set(x, y, x * levels / width);
    }
  }
  return ramp;
}

}  // namespace icelcd::cli::bench
