#include "icelcd/grey_loop.hpp"

#include <cmath>

#include "support/errors.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

GreyFrame one_column_a_level(int levels) {
  GreyFrame picture(levels, 8, levels);
  for (int level = 0; level < levels; ++level) {
    for (int y = 0; y < picture.height(); ++y) {
      picture.set(level, y, level);
    }
  }
  return picture;
}

std::vector<int> on_counts(const std::vector<TimedFrame>& loop) {
  std::vector<int> counts(loop.front().frame.width());
  for (const TimedFrame& sub_frame : loop) {
    for (int x = 0; x < sub_frame.frame.width(); ++x) {
      counts[x] += sub_frame.frame.get(x, 5) ? 1 : 0;
    }
  }
  return counts;
}

void check_refused(int levels, std::size_t max_sub_frames, const GreyOptions& options,
                   const std::string& text) {
  check_error([&] { return grey_loop(GreyFrame(1, 1, levels), max_sub_frames, options); },
              ErrorCode::invalid_argument, text);
}

TEST_CASE("a grey frame clamps levels and ignores dots outside it") {
  GreyFrame picture(2, 2, 4);
  picture.set(0, 0, 9);
  picture.set(1, 0, -1);
  picture.set(2, 0, 1);
  CHECK(picture.get(0, 0) == 3);
  CHECK(picture.get(1, 0) == 0);
  CHECK(picture.get(0, 1) == 0);
  CHECK(picture.get(-1, 0) == 0);
  check_error([] { return GreyFrame(0, 1, 4); }, ErrorCode::invalid_argument, "0x1");
}

TEST_CASE("a grey loop is as even as its limit allows, and no longer than it need be") {
  CHECK(on_counts(grey_loop(one_column_a_level(2), 100)) == std::vector{0, 1});
  CHECK(on_counts(grey_loop(one_column_a_level(3), 100)) == std::vector{0, 4, 5});
  CHECK(on_counts(grey_loop(one_column_a_level(4), 100)) == std::vector{0, 5, 7, 8});
  CHECK(on_counts(grey_loop(one_column_a_level(4), 7)) == std::vector{0, 5, 6, 7});
}

TEST_CASE("a sub-frame lasts one period of the rate") {
  CHECK(grey_loop(GreyFrame(1, 1, 4), 9, {.rate = 62.5}).back().hold == 16ms);
}

TEST_CASE("grey that cannot be shown is refused with the limit") {
  check_refused(GENERATE(1, 9), 100, {}, "give 2 to 8");
  check_refused(8, 7, {}, "sub-frames, but only 7 fit");
  check_refused(2, 0, {}, "but only 0 fit");
  check_refused(4, 9, {.rate = GENERATE(29.0, 159.0, NAN)}, "give 30 to 158 Hz");
  check_refused(4, 9, {.rate = 98, .draw_time = 8800us}, "give 30 to 97 Hz");
  check_refused(4, 9, {.draw_time = 40ms}, "manages only 24");
}

}  // namespace
}  // namespace icelcd::test
