// What the chips do when they are driven correctly.

#include <string>
#include <vector>

#include "expectations.hpp"
#include "panel_bench.hpp"
#include "support/catch.hpp"
#include "support/errors.hpp"

namespace icelcd::test {

using namespace std::chrono_literals;

TEST_CASE("RAM powers up as noise that the seed decides, behind a blank glass") {
  const PanelBench bench({.seed = 7});
  CHECK(bench.panel.ram() == PanelBench({.seed = 7}).panel.ram());
  CHECK(bench.panel.ram() != PanelBench({.seed = 8}).panel.ram());
  CHECK(bench.panel.glass() == Frame(128, 64));
  CHECK_FALSE(bench.panel.chip(0).is_on());
}

TEST_CASE("a write lands at the address, with bit 0 on top") {
  PanelBench bench;
  bench.wake_up();
  bench.go_to(5, 17);
  bench.write(0x01);
  CHECK(bench.ram_byte(5, 17) == 0x01);
  CHECK(bench.panel.ram().get(17, 40));
  CHECK(rules_broken(bench.violations).empty());
}

TEST_CASE("the column advances and wraps on the same page") {
  PanelBench bench;
  bench.wake_up();
  Frame expected = bench.panel.ram();
  bench.go_to(2, 63);
  bench.write(0x11);
  bench.write(0x22);
  expected.bytes()[2 * 128 + 63] = 0x11;
  expected.bytes()[2 * 128 + 0] = 0x22;
  CHECK(bench.panel.ram() == expected);
}

TEST_CASE("a read returns the latch, so N bytes take N + 1 reads") {
  PanelBench bench;
  bench.wake_up();
  bench.write(0x11);
  bench.write(0x22);
  bench.write(0x33);
  bench.go_to(0, 0);
  bench.read();
  CHECK(bench.read() == 0x11);
  CHECK(bench.status() == 0x20);
  CHECK(bench.read() == 0x22);
  bench.go_to(0, 0);
  CHECK(bench.read() == 0x33);
  CHECK(bench.read() == 0x11);
  CHECK(rules_broken(bench.violations).empty());
}

TEST_CASE("display off blanks the glass and keeps the RAM") {
  PanelBench bench;
  bench.pins.cs = 0b11;
  bench.wake_up();
  const Frame ram = bench.panel.ram();
  bench.instruct(0x3F);
  CHECK(bench.settled_status() == 0x00);
  CHECK(bench.panel.glass() == ram);
  bench.instruct(0x3E);
  CHECK(bench.settled_status() == 0x20);
  CHECK(bench.panel.glass() == Frame(128, 64));
  CHECK(bench.panel.ram() == ram);
}

TEST_CASE("the start line scrolls only the selected chip") {
  PanelBench bench;
  bench.pins.cs = 0b11;
  bench.wake_up();
  bench.instruct(0x3F);
  bench.pins.cs = 0b10;
  bench.instruct(0xC0 + 43);

  const Frame ram = bench.panel.ram();
  Frame expected = ram;
  for (int y = 0; y < 64; ++y) {
    for (int x = 64; x < 128; ++x) {
      expected.set(x, y, ram.get(x, (y + 43) % 64));
    }
  }
  CHECK(bench.panel.glass() == expected);
  CHECK(bench.panel.chip(0).start_line() == 0);
  CHECK(bench.panel.chip(1).start_line() == 43);
}

TEST_CASE("reset turns the display off and zeroes the start line, but keeps the RAM") {
  PanelBench bench;
  bench.wake_up();
  bench.instruct(0x3F);
  bench.instruct(0xC5);
  const Frame ram = bench.panel.ram();
  bench.pins.rst_n = false;
  CHECK(bench.status() == 0x30);
  bench.pins.rst_n = true;
  CHECK(bench.status() == 0x20);
  CHECK(bench.panel.chip(0).start_line() == 0);
  CHECK(bench.panel.ram() == ram);
  CHECK(rules_broken(bench.violations).empty());
}

TEST_CASE("read data appears 320 ns after E rises, and otherwise the bus keeps its charge") {
  PanelBench bench;
  bench.wake_up();
  bench.write(0x5A);
  bench.raise_e(false, true);
  bench.hold(320ns - picosecond);
  CHECK(bench.panel.db() == 0x5A);
  bench.hold(picosecond);
  CHECK(bench.panel.db() == 0x20);
  bench.lower_e_after(200ns);
  bench.rest();
  CHECK(bench.panel.db() == 0x20);
}

TEST_CASE("on and off reach the status at the next edge of CL") {
  const auto [busy_us, period_us] = GENERATE(table<int, int>({{4, 224}, {60, 1120}}));
  const std::chrono::microseconds period(period_us);
  PanelBench bench({.busy_time = std::chrono::microseconds(busy_us)});
  bench.hold(2us);
  bench.pins.rst_n = true;
  bench.hold(50 * period - 2us);
  bench.pulse_write(false, 0x3F);
  bench.hold(period - 5us);
  CHECK(bench.pulse_read(false) == 0x20);
  bench.hold(5us);
  CHECK(bench.pulse_read(false) == 0x00);
}

TEST_CASE("a chip that comes up with no reset takes nothing until it has had one") {
  PanelBench bench;
  bench.wake_up();
  bench.panel.power_up(bench.now);
  bench.hold(20ms);
  const Frame noise = bench.panel.ram();
  bench.go_to(0, 0);
  bench.write(static_cast<std::uint8_t>(~bench.ram_byte(0, 0)));
  CHECK(bench.panel.ram() == noise);

  bench.pins.rst_n = false;
  bench.wake_up();
  bench.write(0x5A);
  CHECK(bench.ram_byte(0, 0) == 0x5A);
  CHECK(rules_broken(bench.violations).empty());
}

TEST_CASE("status follows BUSY while E stays high") {
  PanelBench bench({.busy_time = 5us});
  bench.wake_up();
  bench.pulse_write(false, 0x3F);
  bench.hold(400ns);
  bench.raise_e(false, true);
  bench.hold(bench.e_fell + 5us - picosecond - bench.now);
  CHECK(bench.panel.db() == 0xA0);
  bench.hold(picosecond);
  CHECK(bench.panel.db() == 0x20);
  CHECK(rules_broken(bench.violations).empty());
}

TEST_CASE("by default BUSY lasts 1 to 3 clocks of 4 us, by the phase at which E falls") {
  const auto [phase, busy] = GENERATE(table<sim::Time, sim::Time>(
      {{0us, 4us}, {picosecond, 12us - picosecond}, {4us, 8us}, {7us, 5us}}));
  PanelBench bench;
  bench.wake_up();
  bench.raise_e(true, true);
  bench.lower_e_after(16ms + phase - bench.now);
  bench.rest();
  CHECK(bench.panel.chip(0).busy_until() - bench.e_fell == busy);
}

TEST_CASE("activity counts each pulse of E once") {
  PanelBench bench;
  CHECK_FALSE(bench.panel.activity().last_data_write);
  CHECK_FALSE(bench.panel.activity().shortest.e_high);
  bench.pins.cs = 0b11;
  bench.wake_up();
  bench.write(0x00);
  const sim::Time written = bench.e_fell;
  for (int i = 0; i < 3; ++i) {
    bench.status();
  }
  bench.pins.cs = 0b01;
  for (int i = 0; i < 4; ++i) {
    bench.read();
  }
  const sim::BusActivity activity = bench.panel.activity();
  CHECK(activity.data_writes == 1);
  CHECK(activity.instructions == 2);
  CHECK(activity.status_reads == 3);
  CHECK(activity.data_reads == 4);
  CHECK(activity.last_data_write == written);
}

TEST_CASE("each named module puts each select code's chip in its place") {
  struct Layout {
    std::string name;
    int width;
    int height;
    std::vector<std::uint8_t> codes;
  };
  const auto layout = GENERATE(values<Layout>({
      {"128x64", 128, 64, {0b01, 0b10}},
      {"128x64-low", 128, 64, {0b10, 0b01}},
      {"192x64", 192, 64, {0b110, 0b101, 0b011}},
      {"192x64-encoded", 192, 64, {0b00, 0b10, 0b01}},
      {"256x64", 256, 64, {0b00, 0b01, 0b10, 0b11}},
      {"128x128", 128, 128, {0b0001, 0b0010, 0b0100, 0b1000}},
  }));
  CAPTURE(layout.name);
  PanelBench bench({.module = sim::Module::named(layout.name)});
  bench.wake_up();
  Frame expected = bench.panel.ram();
  REQUIRE(expected.width() == layout.width);
  REQUIRE(expected.height() == layout.height);
  REQUIRE(bench.panel.chip_count() == layout.codes.size());

  int left = 0;
  for (const std::uint8_t code : layout.codes) {
    bench.pins.cs = code;
    bench.go_to(0, 0);
    bench.write(code);
    const int first_page = left / layout.width * 8;
    expected.bytes()[first_page * layout.width + left % layout.width] = code;
    CHECK(bench.panel.ram() == expected);
    left += 64;
  }
}

TEST_CASE("the idle code selects no chip") {
  const auto [name, idle] = GENERATE(table<std::string, int>({{"128x64", 0b00},
                                                              {"128x64-low", 0b11},
                                                              {"192x64", 0b111},
                                                              {"192x64-encoded", 0b11},
                                                              {"128x128", 0b0000}}));
  PanelBench bench({.module = sim::Module::named(name)});
  const Frame ram = bench.panel.ram();
  bench.pins.cs = static_cast<std::uint8_t>(idle);
  bench.wake_up();
  bench.write(0x5A);
  CHECK(bench.status() == 0x5A);
  CHECK(bench.panel.ram() == ram);
}

TEST_CASE("a panel that cannot be modelled is refused") {
  check_error([] { return sim::Module::named("240x64"); }, ErrorCode::invalid_argument,
              "'240x64'; use one of 128x64, 128x64-low, 192x64, 192x64-encoded, 256x64, 128x128");
  check_error([] { return PanelBench({.module = {}}).now; }, ErrorCode::invalid_argument,
              "no chips");
  check_error([] { return PanelBench({.busy_time = -1us}).now; }, ErrorCode::invalid_argument,
              "negative");
}

}  // namespace icelcd::test
