#include "dots.hpp"
#include "support/errors.hpp"
#include "support/gif.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

using Rows = std::vector<std::string>;

std::vector<TimedFrame> animation_in(const std::string& file, int width = 4, int height = 1) {
  std::istringstream input(file);
  return draw::load_animation(input, "sample", width, height);
}

Rows rows_of(const std::vector<GifStrip>& frames) {
  Rows rows;
  for (const TimedFrame& timed : animation_in(make_gif(4, 1, frames))) {
    rows.push_back(dots(timed.frame));
  }
  return rows;
}

void check_animation_refused(const std::string& file, const std::string& text) {
  check_error([&] { return animation_in(file); }, ErrorCode::file, text);
}

TEST_CASE("a GIF's frames are painted over each other") {
  CHECK(rows_of({{"##.."}, {" . #"}, {"#", 2}}) == Rows{"##..", "#..#", "#.##"});
}

TEST_CASE("a frame's disposal keeps, clears or restores its rectangle") {
  const auto [disposal, after] =
      GENERATE(table<int, std::string>({{0, "#.#."}, {1, "#.#."}, {2, "#..."}, {3, "##.."}}));
  CHECK(rows_of({{"##.."}, {".#", 1, 2, disposal}, {" "}}) == Rows{"##..", "#.#.", after});
}

TEST_CASE("what a later frame has beyond the canvas is cut off") {
  CHECK(rows_of({{"...."}, {"###", 3, 2, 2}, {"#", 60'000, 2, 2}}) == Rows{"....", "...#", "...."});
}

TEST_CASE("each frame has its own delay, and a tiny one means 100 ms") {
  const auto [delay_cs, hold] = GENERATE(table<int, std::chrono::milliseconds>(
      {{0, 100ms}, {1, 100ms}, {2, 20ms}, {65'535, 655'350ms}}));
  const auto animation = animation_in(make_gif(4, 1, {{"#", 0, 7}, {".", 0, delay_cs}}));
  REQUIRE(animation.size() == 2);
  CHECK(animation[0].hold == 70ms);
  CHECK(animation[1].hold == hold);
}

TEST_CASE("a still is an animation of one frame with no hold") {
  const std::string file = GENERATE(make_gif(4, 1, {{"#..#"}}), std::string("P1 4 1 1001\n"));
  const auto animation = animation_in(file);
  REQUIRE(animation.size() == 1);
  CHECK(dots(animation[0].frame) == "#..#");
  CHECK(animation[0].hold == 0ms);
}

TEST_CASE("an animation past a limit, or cut short, is refused") {
  const GifStrip dot{"#"};
  check_animation_refused(make_gif(4, 1, std::vector(10'001, dot)), "10000 frames");
  check_animation_refused(make_gif(5000, 4000, {dot, dot}), "16 megapixels");
  check_animation_refused(make_gif(4000, 4000, std::vector(126, dot)),
                          "2000 megapixels over all frames");
  const std::string whole = make_gif(4, 1, {dot, dot, dot});
  check_animation_refused(whole.substr(0, whole.size() - 5), "cut short");
}

TEST_CASE("a GIF that lacks only its closing marks is whole") {
  const std::string whole = make_gif(4, 1, {{"#..#"}, {".##."}});
  const std::string file = whole.substr(0, whole.size() - GENERATE(1, 2, 4));
  CHECK(dots(animation_in(file).at(1).frame) == ".##.");
  CHECK(notes_on(file).empty());
}

TEST_CASE("what is left of a damaged GIF is shown to a caller who takes notes") {
  const std::string whole = make_gif(4, 1, {{"#..#"}, {".##."}});
  const std::string cut = whole.substr(0, whole.size() - GENERATE(range(5, 34)));
  CHECK_THAT(notes_on(cut), contains("only up to frame 1, since the picture is cut short"));
  CHECK(dots(load(cut, 4, 1)) == "#..#");

  std::string spoilt = whole;
  spoilt.at(spoilt.size() - 5) = 0x7F;  // No such colour.
  CHECK_THAT(notes_on(spoilt), contains("only a part"));
  check_animation_refused(spoilt, "damaged");
}

TEST_CASE("a GIF may have codes of twelve bits from the start") {
  using namespace std::string_literals;
  std::string file = make_gif(2, 1, {{"##"}});
  // Clear, white, black and end.
  file.replace(file.find("\x07\x02\x80"), 9, "\x0B\x06\x00\x18\x00\x00\x10\x80"s);
  CHECK(dots(load(file, 2, 1)) == ".#");
}

TEST_CASE("an animation is a shape, or pixel art, only if all its frames are") {
  CHECK(rows_of({{"..  ", 0, 2, 2}, {"  .."}}) == Rows{"##..", "..##"});
  CHECK(rows_of({{"..  ", 0, 2, 2}, {"  .#"}}) == Rows{"....", "...#"});
  const auto frames = animation_in(make_gif(2, 1, {{"##"}, {"#."}}), 3, 2);
  CHECK(dots(frames.at(0).frame) == "##./...");
  CHECK(dots(frames.at(1).frame) == "#../...");
}

}  // namespace
}  // namespace icelcd::test
