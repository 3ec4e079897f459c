// Linked against gates that were synthesised with the ROMs of a GUD bitstream.

#include "hdl/gud/driver.hpp"
#include "judges/netlist/gud_panel.hpp"

namespace icelcd::test {
namespace {

// Above all, this shows that synthesis has kept the write mask of the band's block RAM.
TEST_CASE("the synthesised bridge is a GUD display") {
  GudDriver driver({.module = sim::Module::described_by(gud_panel())});
  for (int i = 0; i < 2; ++i) {
    driver.announce_frame();
    driver.show(driver.pictures.all_new());
    CHECK(to_pbm(driver.simulator.glass()) == to_pbm(driver.pictures.last()));
  }

  driver.set_brightness(50);
  CHECK(driver.backlight() == 64);
  REQUIRE(driver.set(GudDriver::enable_display, {0}));
  CHECK_FALSE(driver.wait_until_idle().display_on);
}

}  // namespace
}  // namespace icelcd::test
