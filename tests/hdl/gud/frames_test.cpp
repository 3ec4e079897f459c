// Rows in, pages out, and all that the LCD engine does for any frame.

#include "hdl/gud/driver.hpp"
#include "support/simulation.hpp"

namespace icelcd::test {
namespace {

/// The frame less the dots that no chip drives.
Frame on_the_glass(const Frame& frame, const Panel& panel) {
  Frame glass(panel.width, panel.height);
  for (const Panel::Chip& chip : panel.chips) {
    for (int y = chip.y; y < std::min(chip.y + 64, panel.height); ++y) {
      for (int x = chip.x; x < std::min(chip.x + chip.width, panel.width); ++x) {
        const int seen_x = panel.upside_down ? panel.width - 1 - x : x;
        const int seen_y = panel.upside_down ? panel.height - 1 - y : y;
        glass.set(seen_x, seen_y, frame.get(seen_x, seen_y));
      }
    }
  }
  return glass;
}

void check_frames(const Panel& panel, sim::SimulatorOptions options) {
  options.busy_time = 2500ns;
  GudDriver driver(options);
  for (int i = 0; i < 2; ++i) {
    const Status status = driver.show(driver.pictures.all_new());
    CHECK(status.frames_rejected == 0);
    CHECK(driver.simulator.glass() == on_the_glass(driver.pictures.last(), panel));
  }
}

/// Chips of any width, in a row, a column or a square, with gaps, on a glass that cuts them short.
Panel random_panel(Pictures& random) {
  const int chip_count = 1 + random.below(4);
  const int across = 1 + random.below(chip_count);
  Panel panel{.name = "random", .upside_down = random.below(2) == 0};
  for (int i = 0; i < chip_count; ++i) {
    const int width = 1 + random.below(64);
    const int x = i % across * 64 + random.below(65 - width);
    const int y = i / across * 64 + (across == chip_count ? 8 * random.below(4) : 0);
    panel.chips.push_back({x, y, static_cast<std::uint8_t>(1 << i), width, random.below(2) == 0});
    panel.width = std::max(panel.width, x + 1 + random.below(width));
    panel.height = std::max(panel.height, y + 1 + random.below(64));
  }
  return panel;
}

TEST_CASE("every built-in panel shows a frame dot for dot, upright and upside down", "[long]") {
  Panel panel = Panel::named(GENERATE(from_range(Panel::names())));
  panel.upside_down = GENERATE(false, true);
  CAPTURE(panel.name, panel.upside_down);
  check_frames(panel, gud_options(panel));
}

TEST_CASE("any panel that a profile can describe shows a frame dot for dot", "[long]") {
  const std::uint32_t seed = GENERATE(range(1U, 25U));
  Pictures random(seed);
  const Panel panel = random_panel(random);
  CAPTURE(seed, panel.width, panel.height, panel.upside_down);
  sim::SimulatorOptions options = gud_options(panel);
  options.seed = seed;
  check_frames(panel, options);
}

TEST_CASE("the tallest and the smallest panel show a frame dot for dot", "[long]") {
  Panel tall{.name = "tall", .width = 64, .height = 256, .upside_down = GENERATE(false, true)};
  for (int i = 0; i < 4; ++i) {
    tall.chips.push_back({.y = 192 - 64 * i, .select = static_cast<std::uint8_t>(1 << i)});
  }
  check_frames(tall, gud_options(tall));

  const Panel dot{.name = "dot", .width = 1, .height = 1, .chips = {{.select = 1}}};
  check_frames(dot, gud_options(dot));
}

TEST_CASE("a profile's invert turns the picture round for negative glass") {
  Panel negative = Panel::named();
  negative.invert = true;
  check_frames(negative, gud_options(negative, /*inverted=*/true));
}

TEST_CASE("write-only wiring shows frames too") {
  sim::SimulatorOptions options = gud_options();
  options.write_only = true;
  check_frames(Panel::named(), options);
}

TEST_CASE("a dot is on for dark, or with inversion for light") {
  const bool inverted = GENERATE(false, true);
  GudDriver driver(gud_options(Panel::named(), inverted));
  Bytes rows(1024);
  rows.at(9 * 16 + 8) = 0x02;
  driver.send(rows);
  driver.wait_until_idle();

  Frame expected(128, 64);
  std::ranges::fill(expected.bytes(), inverted ? 0x00 : 0xFF);
  expected.set(70, 9, inverted);
  CHECK(driver.simulator.glass() == expected);
}

TEST_CASE("only the bytes that have changed are written, also above a page that is cut short",
          "[long]") {
  Panel panel = Panel::named();
  panel.height = 60;
  panel.upside_down = GENERATE(false, true);
  GudDriver driver(gud_options(panel));
  Frame frame = driver.pictures.all_new();
  driver.show(frame);
  const auto writes = [&] { return driver.simulator.bus_activity().data_writes; };

  const std::uint64_t before = writes();
  driver.show(frame);
  CHECK(writes() == before);

  for (int y = 0; y < panel.height; ++y) {
    frame.set(2 * y, y, !frame.get(2 * y, y));
  }
  driver.show(frame);
  CHECK(writes() == before + 60);
}

TEST_CASE("the chips are written at once, so a wider panel takes only longer to arrive", "[long]") {
  const auto [name, limit] = GENERATE(table<std::string, sim::Time>({
      {"128x64", 6100us},
      {"256x64", 7300us},
  }));
  sim::SimulatorOptions options = gud_options(Panel::named(name));
  options.busy_time = 8us;
  GudDriver driver(options);
  driver.show(driver.pictures.all_new());

  sim::Time slowest{};
  for (int i = 0; i < 8; ++i) {
    const sim::Time start = driver.simulator.now();
    driver.show(driver.pictures.all_new());
    slowest = std::max(slowest, driver.simulator.bus_activity().last_data_write.value() - start);
  }
  CAPTURE(name);
  CHECK(in_us(slowest) < in_us(limit));
}

TEST_CASE("a host that outruns the panel builds up no delay", "[long]") {
  sim::SimulatorOptions options = gud_options();
  options.busy_time = 12us;
  GudDriver driver(options);
  const int frames = 60;
  for (int i = 0; i < frames; ++i) {
    driver.send(GudDriver::rows_of(driver.pictures.all_new()));
  }
  const sim::Time sent = driver.simulator.now();
  const Status status = driver.wait_until_idle();

  CHECK(driver.simulator.glass() == driver.pictures.last());
  CHECK(in_us(driver.simulator.now() - sent) < 2 * 7500);
  CHECK(status.frames_shown + status.frames_skipped == frames);
  CHECK(status.frames_shown > 5);
}

TEST_CASE("the picture heals by itself, also while it is blanked", "[long]") {
  const std::string fault = GENERATE("reset", "flip", "replug");
  CAPTURE(fault);
  sim::SimulatorOptions options = gud_options();
  options.faults = {sim::Fault::parse(fault + "@20")};
  GudDriver driver(options);
  driver.show(driver.pictures.all_new());
  driver.simulator.run_for(20ms + 100ms);
  const Status status = driver.wait_until_idle();
  CHECK(status.pages_repaired + status.chip_resets > 0);
  CHECK(driver.simulator.glass() == driver.pictures.last());

  REQUIRE(driver.set(GudDriver::enable_display, {0}));
  driver.simulator.inject(options.faults.front());
  driver.simulator.run_for(100ms);
  CHECK(driver.simulator.ram() == driver.pictures.last());
  CHECK(driver.simulator.glass() == Frame(128, 64));
}

}  // namespace
}  // namespace icelcd::test
