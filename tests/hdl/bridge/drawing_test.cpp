// The SDK and the gateware against the panel model.

#include "firmware/boot_picture.hpp"
#include "hdl/bridge/bench.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

sim::Time from_us(double microseconds) {
  return std::chrono::round<sim::Time>(std::chrono::duration<double, std::micro>(microseconds));
}

TEST_CASE("polling breaks no rule for any legal BUSY time", "[long]") {
  // The odd ones end BUSY at other phases of the bridge's clock.
  const double busy_us = GENERATE(2.5, 2.71, 3.33, 5.02, 20.0, 37.51, 60.0);
  CAPTURE(busy_us);
  Bench bench({.busy_time = from_us(busy_us)});
  bench.show_new_frames();
  for (int i = 0; i < 2; ++i) {
    bench.display.show(bench.pictures.edited());
  }
  bench.display.wait_until_shown();
  bench.check_picture();
}

TEST_CASE("a longer pace serves a slow panel with write-only wiring", "[long]") {
  Panel panel = Panel::named();
  const sim::SimulatorOptions slow = {.busy_time = 30us, .write_only = true};
  SECTION("the default is too fast, and the model says so") {
    Bench bench(slow, panel);
    bench.show_new_frames();
    CHECK(bench.simulator.ram() != bench.pictures.last());
    CHECK_FALSE(bench.simulator.violations().empty());
  }
  SECTION("a pace equal to BUSY is enough") {
    panel.pace = 30us;
    Bench bench(slow, panel);
    bench.show_new_frames();
    bench.check_picture();
  }
}

TEST_CASE("random sequences of frames and settings end as the panel's RAM", "[long]") {
  const std::uint32_t seed = GENERATE(range(1, 9));
  const std::string name = Panel::names().at(seed % Panel::names().size());
  CAPTURE(seed, name);
  Bench bench({.module = sim::Module::named(name), .write_only = seed % 4 == 0, .seed = seed},
              Panel::named(name));
  Pictures& pictures = bench.pictures;
  constexpr int frames = 30;
  for (int i = 0; i < frames; ++i) {
    bench.display.show(pictures.edited());
    switch (pictures.below(6)) {
      case 0:
        bench.display.wait_until_shown();
        REQUIRE(bench.simulator.ram() == pictures.last());
        break;
      case 1:
        bench.display.set_start_line(pictures.below(64));
        break;
      case 2:
        bench.display.set_on(pictures.below(2) == 0);
        break;
      default:
        bench.simulator.run_for(std::chrono::nanoseconds(pictures.below(200'000)));
    }
  }
  bench.display.set_on(true);
  bench.display.set_start_line(0);
  bench.display.wait_until_shown();
  bench.check_picture();
  CHECK(bench.display.status().frames_shown == frames);
}

TEST_CASE("a simulator outlives another that was made after it") {
  Bench first;
  std::make_unique<Bench>()->show_new_frames();
  first.show_new_frames();
  first.check_picture();
}

TEST_CASE("the boot picture appears with no host software, on any panel, without a read",
          "[long]") {
  const std::string name = GENERATE("128x64", "192x64", "256x64");
  CAPTURE(name);
  sim::Simulator simulator({.module = sim::Module::named(name), .busy_time = 60us});
  simulator.run_for(70ms);
  CHECK(simulator.bus_activity().data_writes >= 1024);
  CHECK(simulator.bus_activity().status_reads == 0);
  check_no_violations(simulator);

  if (name == "128x64") {
    const firmware::Bytes ram = firmware::boot_picture();
    Frame picture(128, 64);
    for (std::size_t i = 0; i < picture.bytes().size(); ++i) {
      picture.bytes()[i] = ram[i % 128 / 64 * 512 + i / 128 * 64 + i % 64];
    }
    CHECK(picture.get(127, 63));
    CHECK(simulator.glass() == picture);
  }
}

}  // namespace
}  // namespace icelcd::test
