// The last scene: the name over snowy mountains, and below them the path that a picture takes.
#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

#include "demo/scenes.hpp"
#include "demo/shapes.hpp"
#include "icelcd/draw/canvas.hpp"

namespace icelcd::cli::demo {
namespace {

constexpr int band_height = 12;
constexpr int arrow_room = 15;
constexpr std::array<std::string_view, 3> stations = {"USB", "iCE40", "KS0108"};

void draw_arrow(const draw::Canvas& canvas, int left, int y) {
  constexpr int margin = 3;
  constexpr int head = 2;
  const int tip = left + arrow_room - 1 - margin;
  canvas.line({left + margin - 1, y}, {tip, y});
  canvas.fill_polygon(
      std::array<draw::Point, 3>{{{tip, y}, {tip - head, y - head}, {tip - head, y + head}}});
}

/// Light letters in a dark band along the bottom.
void draw_motto(Frame& frame) {
  const draw::Font font = draw::Font::built_in(band_height);
  const int top = frame.height() - band_height;
  const draw::Canvas canvas(frame);
  canvas.fill_rectangle({0, top, frame.width(), band_height});

  int width = -arrow_room;
  for (const std::string_view station : stations) {
    width += font.measure(station).width + arrow_room;
  }
  const draw::Canvas eraser = canvas.with_ink(draw::Ink::clear);
  int x = (frame.width() - width) / 2;
  for (const std::string_view station : stations) {
    eraser.text({x, top + 1}, station, font);
    x += font.measure(station).width;
    if (station != stations.back()) {
      draw_arrow(eraser, x, top + band_height / 2);
    }
    x += arrow_room;
  }
}

struct Peak {
  int x;
  double height;  ///< As a share of the highest.
};

/// From the back to the front. The range repeats on wider panels.
constexpr int range_width = 128;
constexpr std::array<Peak, 7> peaks = {
    {{2, 0.6}, {50, 0.8}, {108, 1.0}, {24, 1.0}, {84, 0.75}, {126, 0.55}, {66, 0.45}}};

/// Lit from the left: an outline on that side, and shade beyond a crooked ridge.
void draw_mountain(Frame& frame, int summit_x, int height) {
  constexpr double run_per_rise = 1.5;
  constexpr double ridge_period = 9;
  constexpr double shadow = 0.5;
  constexpr double lit_foot = 0.2;

  const int summit_y = frame.height() - band_height - height;
  for (int depth = 0; depth < height; ++depth) {
    const int reach = static_cast<int>(depth * run_per_rise);
    const double ridge = depth / 4.0 + 2 * wave(depth / ridge_period);
    const double lit = lit_foot * (2.0 * depth / height - 1);
    for (int across = -reach; across <= reach; ++across) {
      const bool outline = std::abs(across) > reach - run_per_rise;
      const double face = across > ridge ? shadow : lit;
      shade(frame, summit_x + across, summit_y + depth, outline ? 1.0 : face);
    }
  }
}

void draw_mountains(Frame& frame, double highest) {
  for (const Peak& peak : peaks) {
    for (int x = peak.x; x < frame.width() + range_width; x += range_width) {
      draw_mountain(frame, x, static_cast<int>(peak.height * highest));
    }
  }
}

void draw_snowflake(Frame& frame, Point centre) {
  constexpr int arms = 6;
  constexpr double arm_length = 12;
  constexpr double fork_distance = 7;
  constexpr double twig_length = 4;
  constexpr double fork_turns = 1.0 / arms;

  for (int arm = 0; arm < arms; ++arm) {
    const double turns = 1.0 / 4 + arm * fork_turns;
    const Point fork = centre + direction(turns) * fork_distance;
    draw_line(frame, centre, centre + direction(turns) * arm_length);
    draw_line(frame, fork, fork + direction(turns - fork_turns) * twig_length);
    draw_line(frame, fork, fork + direction(turns + fork_turns) * twig_length);
  }
}

/// Writes the name's round letters from left to right.
class Lettering {
 public:
  /// `start` is at the left, halfway up a small letter.
  Lettering(Frame& frame, Point start) : frame_(&frame), at_(start) {}

  void i() {
    const Point dot = at_ - Point{0, ascender - 1};
    draw_stroke(*frame_, dot, dot, pen + 0.5);
    stem(radius);
  }
  void l() { stem(ascender); }
  void c() {
    bowl(gap_turns, 1 - gap_turns);
    at_.x += spacing - 2;  // Its open side needs less room.
  }
  void e() {
    draw_stroke(*frame_, at_, at_ + Point{2 * radius, 0}, bar_pen);
    bowl(gap_turns, 1);
    at_.x += spacing;
  }
  void d() {
    bowl(0, 1);
    stem(ascender);
  }

 private:
  static constexpr double radius = 6;
  static constexpr double ascender = 14;
  static constexpr double spacing = 6;
  static constexpr double pen = 1.6;
  static constexpr double bar_pen = 1;
  static constexpr double gap_turns = 0.13;

  void stem(double rise) {
    draw_stroke(*frame_, at_ - Point{0, rise}, at_ + Point{0, radius}, pen);
    at_.x += spacing;
  }
  void bowl(double from_turns, double to_turns) {
    draw_arc(*frame_, at_ + Point{radius, 0}, radius, from_turns, to_turns, pen);
    at_.x += 2 * radius;
  }

  Frame* frame_;
  Point at_;
};

void draw_logo(Frame& frame, Point centre) {
  constexpr Point snowflake_offset{-42, 0};
  constexpr Point name_offset{-22, 4};
  draw_snowflake(frame, centre + snowflake_offset);

  Lettering name(frame, centre + name_offset);
  name.i();
  name.c();
  name.e();
  name.l();
  name.c();
  name.d();
}

}  // namespace

void draw_title(Frame& frame, double progress) {
  constexpr double mountain_share = 0.38;
  const double arrival = 1 - std::pow(1 - progress, 3);  // Quick at first, and then gentle.
  const double scenery_height = frame.height() - band_height;
  const double sky_height = scenery_height * (1 - mountain_share);

  draw_mountains(frame, scenery_height * mountain_share * arrival);
  draw_logo(frame, {centre_of(frame).x, std::round(sky_height * (arrival - 0.5))});
  draw_motto(frame);
}

}  // namespace icelcd::cli::demo
