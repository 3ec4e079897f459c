// The SDK scrolls by the start line when that saves writes.

#include "hdl/bridge/bench.hpp"
#include "icelcd/draw/console.hpp"

namespace icelcd::test {
namespace {

/// `frame` moved up by so many rows, or down if negative, with rows of `fresh` coming in.
Frame moved(const Frame& frame, int rows, const Frame& fresh) {
  Frame result = fresh;
  for (int y = std::max(0, -rows); y < std::min(frame.height(), frame.height() - rows); ++y) {
    for (int x = 0; x < frame.width(); ++x) {
      result.set(x, y, frame.get(x, y + rows));
    }
  }
  return result;
}

std::uint64_t writes_to_show(Bench& bench, const Frame& frame) {
  const std::uint64_t before = bench.simulator.bus_activity().data_writes;
  bench.display.show(frame);
  bench.display.wait_until_shown();
  CHECK(bench.simulator.glass() == frame);
  return bench.simulator.bus_activity().data_writes - before;
}

TEST_CASE("a line of text costs 128 data writes, up or down") {
  Bench bench;
  bench.show_new_frames();
  Frame frame = bench.pictures.last();
  for (const int rows : {8, 8, 8, -8, 8, 8, 8, 8, 8, 8, 8, -8}) {
    frame = moved(frame, rows, bench.pictures.all_new());
    CHECK(writes_to_show(bench, frame) <= 128);
  }
  check_no_violations(bench.simulator);
}

TEST_CASE("a console's new line costs at most 128 data writes") {
  Bench bench;
  draw::Console console(128, 64);
  const auto writes_for_line = [&](int number) {
    console.write("line " + std::to_string(number) + " " +
                  std::string(number % 17, static_cast<char>('a' + number % 26)) + "\n");
    return writes_to_show(bench, console.frame());
  };
  writes_for_line(0);  // This one also clears the noise of power-up.
  for (int number = 1; number < 20; ++number) {
    CHECK(writes_for_line(number * 7) <= 128);
  }
}

TEST_CASE("any movement costs only the pages that the new rows touch") {
  const std::string name = GENERATE("128x64", "192x64");
  Bench bench({.module = sim::Module::named(name)}, Panel::named(name));
  bench.show_new_frames();
  Frame frame = bench.pictures.last();
  for (const int rows : {1, -3, 7, 13, -20, 24}) {
    CAPTURE(name, rows);
    frame = moved(frame, rows, bench.pictures.all_new());
    const int pages = (std::abs(rows) + 6) / 8 + 1;
    CHECK(writes_to_show(bench, frame) <= static_cast<std::uint64_t>(pages * frame.width()));
  }

  frame.set(5, 5, !frame.get(5, 5));
  CHECK(writes_to_show(bench, frame) == 1);
}

TEST_CASE("a new picture brings the start line back to a page boundary") {
  Bench bench;
  bench.show_new_frames();
  const Frame before = bench.pictures.last();
  writes_to_show(bench, moved(before, 3, before));
  CHECK(bench.display.status().start_line == 3);
  bench.show_new_frames();
  CHECK(bench.display.status().start_line == 0);
  bench.check_picture();
}

TEST_CASE("stacked modules scroll too, and rewrite the rows that cross the seam") {
  Bench bench({.module = sim::Module::named("128x128")}, Panel::named("128x128"));
  bench.show_new_frames();
  const Frame before = bench.pictures.last();
  CHECK(writes_to_show(bench, moved(before, 8, bench.pictures.all_new())) <= 256);
}

TEST_CASE("scrolling is left out where it would cost more") {
  Bench bench;
  bench.show_new_frames();
  // Only a narrow strip moves.
  Frame frame = bench.pictures.last();
  const Frame all_moved = moved(frame, 8, bench.pictures.all_new());
  for (int y = 0; y < 64; ++y) {
    for (int x = 0; x < 16; ++x) {
      frame.set(x, y, all_moved.get(x, y));
    }
  }
  CHECK(writes_to_show(bench, frame) <= 128);
  CHECK(bench.display.status().start_line == 0);
}

TEST_CASE("scrolling is left out where the profile forbids it") {
  Panel panel = Panel::named();
  panel.scrolls = false;
  Bench bench({}, panel);
  bench.show_new_frames();
  const Frame before = bench.pictures.last();
  CHECK(writes_to_show(bench, moved(before, 8, bench.pictures.all_new())) > 1000);
  CHECK(bench.display.status().start_line == 0);
}

TEST_CASE("the caller's own start line adds to the scrolling") {
  Bench bench;
  bench.show_new_frames();
  const Frame before = bench.pictures.last();
  const Frame frame = moved(before, 8, bench.pictures.all_new());
  bench.display.show(frame);
  bench.display.set_start_line(60);
  bench.display.wait_until_shown();
  CHECK(bench.display.status().start_line == 4);
  CHECK(bench.simulator.glass() == moved(frame, 60, moved(frame, -4, frame)));
}

}  // namespace
}  // namespace icelcd::test
