#include <cmath>

#include "panel_bench.hpp"
#include "support/catch.hpp"
#include "support/errors.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

constexpr std::uint8_t display_on = 0x3F;
constexpr std::uint8_t display_off = 0x3E;

/// How long the top left dot takes to reach `darkness`, from either side.
sim::Time time_to_reach(PanelBench& bench, double darkness) {
  const auto is_darker = [&] { return bench.panel.shades(bench.now).get(0, 0) > darkness; };
  const sim::Time start = bench.now;
  for (const bool was_darker = is_darker(); is_darker() == was_darker;) {
    REQUIRE(bench.now - start < 1s);
    bench.hold(1ms);
  }
  return bench.now - start;
}

TEST_CASE("a dot takes 200 ms to darken and 50 ms to clear") {
  PanelBench bench;
  bench.wake_up();
  bench.write(0x01);
  bench.instruct(display_on);
  time_to_reach(bench, 0.1);
  CHECK(std::abs(time_to_reach(bench, 0.9) / 1ms - 200) <= 1);

  bench.hold(1s);
  bench.instruct(display_off);
  time_to_reach(bench, 0.9);
  CHECK(std::abs(time_to_reach(bench, 0.1) / 1ms - 50) <= 1);
}

TEST_CASE("a change reaches only the rows that are scanned while it lasts") {
  const double scan_rate = GENERATE(64, 70);
  PanelBench bench({.scan_rate = scan_rate});
  bench.wake_up();
  for (int page = 0; page < 8; ++page) {
    bench.go_to(page, 0);
    bench.write(0xFF);
  }
  bench.instruct(display_on);
  bench.hold(10ms);
  bench.instruct(display_off);

  const sim::Shades shades = bench.panel.shades(bench.now + 20ms);
  int rows_reached = 0;
  for (int y = 0; y < 64; ++y) {
    rows_reached += shades.get(0, y) > 0 ? 1 : 0;
  }
  CHECK(std::abs(rows_reached - 0.010 * scan_rate * 64) <= 1);
}

TEST_CASE("a scan rate or a chip's width that no module has is refused") {
  check_error([] { PanelBench({.scan_rate = 71}); }, ErrorCode::invalid_argument, "64 to 70 Hz");
  sim::PanelOptions options;
  options.module.chips[1].width = 65;
  check_error([&] { PanelBench{options}; }, ErrorCode::invalid_argument, "1 to 64");
}

TEST_CASE("with ADC low, a narrow chip shows its last columns from right to left") {
  sim::Module layout{.width = 40, .height = 64, .chips = {{.width = 30, .reversed = true}}};
  layout.upside_down = GENERATE(false, true);
  PanelBench bench({.module = layout});
  bench.wake_up();
  for (int page = 0; page < 8; ++page) {
    bench.go_to(page, 0);
    for (int column = 0; column < 64; ++column) {
      const bool marked = page == 0 && (column == 61 || column <= 33);
      bench.write(marked ? 0x01 : 0x00);
    }
  }
  bench.instruct(display_on);

  const int x = layout.upside_down ? 37 : 2;
  const int y = layout.upside_down ? 63 : 0;
  Frame expected(40, 64);
  expected.set(x, y);
  CHECK(bench.panel.glass() == expected);
  CHECK(bench.panel.shades(bench.now + 1s).get(x, y) > 0.99);
}

TEST_CASE("a module without a reset pin wakes by itself, and heeds no reset") {
  sim::PanelOptions options;
  options.module.has_reset_pin = false;
  PanelBench bench(options);
  bench.hold(10ms);
  bench.instruct(display_on);
  bench.pins.rst_n = true;
  bench.hold(1us);
  bench.pins.rst_n = false;
  bench.hold(100ns);
  bench.pins.rst_n = true;
  CHECK(bench.settled_status() == 0x00);
  CHECK(bench.violations.kept().empty());
}

TEST_CASE("each built-in panel describes the module of its name") {
  for (const std::string& name : Panel::names()) {
    INFO(name);
    CHECK(sim::Module::described_by(Panel::named(name)) == sim::Module::named(name));
  }
}

}  // namespace
}  // namespace icelcd::test
