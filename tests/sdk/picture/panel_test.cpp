#include "icelcd/panel.hpp"

#include "support/errors.hpp"

namespace icelcd::test {
namespace {

void check_refused(const Panel& panel, const std::string& text) {
  check_error([&] { panel.validate(); }, ErrorCode::invalid_argument, text);
}

TEST_CASE("each built-in panel has the size in its name") {
  REQUIRE(Panel::names().size() == 6);
  for (const std::string& name : Panel::names()) {
    const Panel panel = Panel::named(name);
    CHECK(name.starts_with(std::to_string(panel.width) + "x" + std::to_string(panel.height)));
    CHECK_NOTHROW(panel.validate());
  }
}

TEST_CASE("an unknown panel name lists the known ones") {
  check_error([] { return Panel::named("12864"); }, ErrorCode::invalid_argument, "192x64-encoded");
}

TEST_CASE("a panel that the bridge cannot drive is refused with the reason") {
  Panel panel = Panel::named();
  SECTION("no chips") {
    panel.chips.clear();
    check_refused(panel, "1 to 4 chips");
  }
  SECTION("five chips") {
    panel.chips.resize(5);
    check_refused(panel, "1 to 4 chips");
  }
  SECTION("a chip off the glass") {
    panel.chips[1].x = GENERATE(-1, 128);
    check_refused(panel, "chip 1");
  }
  SECTION("a chip between pages") {
    panel.chips[1].y = 4;
    check_refused(panel, "multiple of 8");
  }
  SECTION("a chip's width") {
    panel.chips[1].width = GENERATE(0, 65);
    check_refused(panel, "width from 1 to 64");
  }
  SECTION("chips that overlap side by side") {
    panel.chips[1].x = 63;
    check_refused(panel, "chip 1 must not overlap chip 0");
    panel.chips[0].width = 63;
    CHECK_NOTHROW(panel.validate());
  }
  SECTION("chips that overlap one above the other") {
    panel = Panel::named("128x128");
    panel.chips[2].y = 56;
    check_refused(panel, "chip 2 must not overlap chip 0");
  }
  SECTION("one select code twice") {
    panel.chips[1].select = panel.chips[0].select;
    check_refused(panel, "select code of chip 0");
  }
  SECTION("a fifth select line") {
    panel.chips[0].select = 16;
    check_refused(panel, "four select lines");
  }
  SECTION("the pace") {
    panel.pace = std::chrono::microseconds(GENERATE(0, 256));
    check_refused(panel, "1 to 255");
  }
}

}  // namespace
}  // namespace icelcd::test
