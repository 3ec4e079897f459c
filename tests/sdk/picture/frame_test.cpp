#include "icelcd/frame.hpp"

#include <algorithm>
#include <climits>

#include "support/errors.hpp"

namespace icelcd::test {
namespace {

TEST_CASE("a byte is a column of a page, with bit 0 on top") {
  Frame frame(16, 16);
  frame.set(3, 8);
  frame.set(3, 15);
  CHECK(frame.bytes()[16 + 3] == 0x81);
  frame.set(3, 8, false);
  CHECK_FALSE(frame.get(3, 8));
  CHECK(frame.get(3, 15));
}

TEST_CASE("dots outside a frame are off and stay off") {
  Frame frame(5, 5);
  const int outside = GENERATE(INT_MIN, -1, 5, INT_MAX);
  frame.set(outside, 0);
  frame.set(0, outside);
  CHECK(frame == Frame(5, 5));
  frame.fill(true);
  CHECK_FALSE(frame.get(outside, 0));
  CHECK_FALSE(frame.get(0, outside));
}

TEST_CASE("frames with the same dots are equal, whatever the height") {
  Frame filled(1, 3);
  filled.fill(true);
  Frame inverted(1, 3);
  inverted.invert();
  CHECK(filled == inverted);
  CHECK(filled.bytes()[0] == 0b111);
}

TEST_CASE("bits below the last row do not count, and every dot does") {
  constexpr int width = 2;
  const int height = GENERATE(range(1, 2 * Frame::page_height + 1));
  Frame filled(width, height);
  filled.fill(true);
  Frame written(width, height);
  std::ranges::fill(written.bytes(), 0xFF);
  CHECK(written == filled);

  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      Frame changed = written;
      changed.set(x, y, false);
      CHECK_FALSE(changed == filled);
    }
  }
}

TEST_CASE("blank frames of different sizes are not equal") {
  CHECK_FALSE(Frame(4, 3) == Frame(4, 4));
  CHECK_FALSE(Frame(4, 3) == Frame(3, 3));
}

TEST_CASE("an impossible frame size is refused") {
  const int side = GENERATE(-1, 0, Frame::max_side + 1);
  check_error([&] { return Frame(side, 8); }, ErrorCode::invalid_argument, "4096");
  check_error([&] { return Frame(8, side); }, ErrorCode::invalid_argument, "4096");
}

}  // namespace
}  // namespace icelcd::test
