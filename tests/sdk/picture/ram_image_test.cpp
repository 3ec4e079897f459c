#include "picture/ram_image.hpp"

#include "support/catch.hpp"
#include "support/pictures.hpp"

namespace icelcd::test {
namespace {

TEST_CASE("a narrow reversed chip shows its highest columns") {
  Panel panel = Panel::named();
  panel.width = 100;
  panel.chips[1].width = 36;
  panel.chips[1].reversed = true;
  Frame frame(100, 64);
  frame.set(64, 0);
  frame.set(99, 63);

  RamImage expected{};
  expected[1][0][63] = 0x01;
  expected[1][7][28] = 0x80;
  CHECK(ram_image(frame, panel) == expected);
}

TEST_CASE("upside down, the frame's first dot is the last dot of the last chip") {
  Panel panel = Panel::named();
  panel.height = 61;
  panel.upside_down = true;
  Frame frame(128, 61);
  frame.set(0, 0);

  RamImage expected{};
  expected[1][7][63] = 0x10;
  CHECK(ram_image(frame, panel) == expected);
}

TEST_CASE("frame_of undoes ram_image for any layout") {
  Panel panel = Panel::named("128x128");
  panel.width = 90;
  panel.height = GENERATE(128, 100, 65);
  panel.upside_down = GENERATE(false, true);
  panel.chips[0].width = 50;
  panel.chips[1].x = 50;
  panel.chips[GENERATE(0, 1, 2, 3)].reversed = true;
  panel.validate();

  Frame frame(panel.width, panel.height);
  Pictures dice;
  for (int dot = 0; dot < 4000; ++dot) {
    const int x = dice.below(panel.width);
    frame.set(x, dice.below(panel.height));
  }
  CHECK(frame_of(ram_image(frame, panel), panel) == frame);
}

}  // namespace
}  // namespace icelcd::test
