#include "icelcd/draw/canvas.hpp"

#include <array>
#include <climits>
#include <random>
#include <vector>

#include "sdk/draw/drawings.hpp"
#include "support/catch.hpp"

namespace icelcd::test {
namespace {

using draw::Canvas;
using draw::Ink;
using draw::Point;
using draw::Rect;

/// One of each shape, at these coordinates.
std::vector<Drawing> every_shape(int a, int b, int c, int d) {
  const std::array<Point, 4> corners = {{{a, b}, {c, d}, {b, c}, {d, a}}};
  const Rect box{a, b, c, d};
  Frame picture(9, 9);
  picture.fill(true);
  return {
      [=](const Canvas& canvas) { canvas.dot(corners[0]); },
      [=](const Canvas& canvas) { canvas.line(corners[0], corners[1]); },
      [=](const Canvas& canvas) { canvas.rectangle(box, a); },
      [=](const Canvas& canvas) { canvas.circle(corners[0], c); },
      [=](const Canvas& canvas) { canvas.ellipse(box); },
      [=](const Canvas& canvas) { canvas.polygon(corners); },
      [=](const Canvas& canvas) { canvas.fill_rectangle(box, a); },
      [=](const Canvas& canvas) { canvas.fill_circle(corners[0], c); },
      [=](const Canvas& canvas) { canvas.fill_ellipse(box); },
      [=](const Canvas& canvas) { canvas.fill_polygon(corners); },
      [=](const Canvas& canvas) { canvas.bitmap(corners[0], picture); },
      [=](const Canvas& canvas) { canvas.text(corners[0], "Wi\nde"); },
      [=](const Canvas& canvas) { canvas.text_box(box, "a b c", {.align = draw::Align::right}); }};
}

TEST_CASE("small shapes have the dots that one expects") {
  CHECK(drawn(5, 3, [](auto& c) { c.line({0, 0}, {4, 2}); }) == "#..../.##../...##");
  CHECK(drawn(5, 3, [](auto& c) { c.line({4, 2}, {0, 0}); }) == "#..../.##../...##");
  CHECK(drawn(2, 4, [](auto& c) { c.line({1, 0}, {0, 3}); }) == ".#/.#/#./#.");
  CHECK(drawn(4, 3, [](auto& c) { c.rectangle({0, 0, 4, 3}); }) == "####/#..#/####");
  CHECK(drawn(4, 4, [](auto& c) { c.rectangle({0, 0, 4, 4}, 1); }) == ".##./#..#/#..#/.##.");
  CHECK(drawn(3, 3, [](auto& c) { c.circle({1, 1}, 0); }) == ".../.#./...");
  CHECK(drawn(3, 3, [](auto& c) { c.fill_circle({1, 1}, 1); }) == ".#./###/.#.");
  CHECK(drawn(5, 5, [](auto& c) { c.circle({2, 2}, 2); }) == ".###./#...#/#...#/#...#/.###.");
  CHECK(drawn(7, 3, [](auto& c) { c.ellipse({0, 0, 7, 3}); }) == ".#####./#.....#/.#####.");
  CHECK(drawn(2, 2, [](auto& c) { c.rectangle({1, 0, -1, 2}); }) == "../..");

  const std::array<Point, 3> corners = {{{0, 0}, {3, 3}, {0, 3}}};
  CHECK(drawn(4, 4, [&](auto& c) { c.polygon(corners); }) == "#.../##../#.#./####");
  CHECK(drawn(4, 4, [&](auto& c) { c.fill_polygon(corners); }) == "#.../##../###./####");
}

TEST_CASE("a flood stops at a diagonal line and at the clip") {
  CHECK(drawn(3, 3, [](const Canvas& canvas) {
          canvas.line({0, 0}, {2, 2});
          canvas.flood_fill({2, 0});
        }) == "###/.##/..#");
  CHECK(drawn(3, 1, [](auto& c) { c.clipped_to({0, 0, 2, 1}).flood_fill({}); }) == "##.");
  CHECK(drawn(3, 1, [](auto& c) { c.flood_fill({INT_MAX, 0}); }) == "...");
}

TEST_CASE("a frame can be drawn on itself") {
  Frame frame(4, 1);
  frame.set(0, 0);
  Canvas(frame).bitmap({1, 0}, frame);
  CHECK(dots(frame) == "##..");
}

TEST_CASE("every ink and every clip meets the same dots of a shape") {
  std::mt19937 random;
  const auto any = [&random] { return static_cast<int>(random() % 30) - 5; };
  for (int round = 0; round < 40; ++round) {
    const Rect clip{any(), any(), any(), any()};
    for (const Drawing& shape : every_shape(any(), any(), any(), any())) {
      Frame whole(20, 20);
      shape(Canvas(whole));
      CHECK(drawn(20, 20, [&](auto& c) { shape(c.with_ink(Ink::invert)); }) == dots(whole));

      Frame cleared(20, 20);
      cleared.fill(true);
      shape(Canvas(cleared).with_ink(Ink::clear));
      cleared.invert();
      CHECK(dots(cleared) == dots(whole));

      Frame clipped(20, 20);
      shape(Canvas(clipped).clipped_to(clip));
      CHECK(dots(clipped) == drawn(20, 20, [&](auto& c) { c.clipped_to(clip).bitmap({}, whole); }));
    }
  }
}

// A loop over a whole shape would take hours here.
TEST_CASE("the farthest coordinates are clipped") {
  constexpr std::array extremes = {INT_MIN, 1, INT_MAX};
  for (int choice = 0; choice < 81; ++choice) {
    for (const Drawing& shape : every_shape(extremes[choice % 3], extremes[choice / 3 % 3],
                                            extremes[choice / 9 % 3], extremes[choice / 27])) {
      Frame frame(4, 4);
      shape(Canvas(frame).clipped_to({0, 0, 3, 4}));
      CHECK_FALSE(frame.get(3, 1));
    }
  }
  CHECK(drawn(2, 2, [](auto& c) { c.line({INT_MIN, INT_MIN}, {INT_MAX, INT_MAX}); }) == "#./.#");
  CHECK(drawn(2, 2, [](auto& c) { c.circle({1, INT_MAX}, INT_MAX); }) == "##/..");
  CHECK(drawn(2, 2, [](auto& c) { c.fill_circle({0, 0}, INT_MAX); }) == "##/##");
}

}  // namespace
}  // namespace icelcd::test
