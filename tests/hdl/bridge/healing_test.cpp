// The bridge mends the picture by itself, with the host silent but for SOFs.

#include "hdl/bridge/bench.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

/// Injects the fault, and returns how long the glass is wrong; `limit` if it is still wrong then.
sim::Time time_to_heal(Bench& bench, const std::string& fault, sim::Time limit) {
  const Frame right = bench.simulator.glass();
  const sim::Time start = bench.simulator.now();
  bench.simulator.inject(sim::Fault::parse(fault + "@0"));
  bench.simulator.run_for(10us);
  REQUIRE(bench.simulator.glass() != right);
  while (bench.simulator.glass() != right && bench.simulator.now() - start < limit) {
    bench.simulator.run_for(500us);
  }
  return bench.simulator.now() - start;
}

TEST_CASE("with reads, a glitch, a flipped bit and a replugged panel heal within 100 ms",
          "[long]") {
  const auto [name, busy_us] = GENERATE(table<std::string, int>({{"128x64", 12}, {"256x64", 60}}));
  Bench bench({.module = sim::Module::named(name), .busy_time = std::chrono::microseconds(busy_us)},
              Panel::named(name));
  bench.show_new_frames();
  bench.display.set_start_line(21);
  bench.display.wait_until_shown();

  for (const char* fault : {"reset", "flip", "replug", "flip", "replug"}) {
    bench.simulator.run_for(std::chrono::microseconds(bench.pictures.below(6000)));
    CAPTURE(name, fault);
    CHECK(in_us(time_to_heal(bench, fault, 100ms)) < 100'000);
  }
  check_no_violations(bench.simulator);
}

TEST_CASE("with write-only wiring, a glitch and a flipped bit heal within a second", "[long]") {
  Bench bench({.write_only = true});
  bench.show_new_frames();
  for (const char* fault : {"reset", "flip"}) {
    CAPTURE(fault);
    CHECK(in_us(time_to_heal(bench, fault, 1s)) < 1'000'000);
  }
  bench.check_picture();
}

TEST_CASE("repairs are counted, and a sound panel is only read") {
  Bench bench;
  bench.show_new_frames();
  const sim::BusActivity before = bench.simulator.bus_activity();
  bench.simulator.run_for(60ms);
  CHECK(bench.simulator.bus_activity().data_reads - before.data_reads >= 1024);
  CHECK(bench.simulator.bus_activity().data_writes == before.data_writes);
  CHECK(bench.display.status().pages_repaired == 0);
  CHECK(bench.display.status().chip_resets == 0);

  time_to_heal(bench, "flip", 100ms);
  bench.simulator.run_for(2ms);
  CHECK(bench.display.status().pages_repaired == 1);
  time_to_heal(bench, "reset", 100ms);
  CHECK(bench.display.status().chip_resets == 2);
}

TEST_CASE("healing delays a frame by no more than a few accesses", "[long]") {
  const bool write_only = GENERATE(false, true);
  Bench bench({.busy_time = 8us, .write_only = write_only});
  bench.show_new_frames();
  Frame frame = bench.pictures.last();

  const auto accesses = [&bench] {
    const sim::BusActivity activity = bench.simulator.bus_activity();
    return activity.data_reads + activity.data_writes + activity.instructions;
  };
  const auto change_a_dot = [&] {
    frame.set(70, 30, !frame.get(70, 30));
    const sim::Time start = bench.simulator.now();
    bench.display.show(frame);
    const std::uint64_t accesses_before = accesses();
    while (bench.simulator.ram() != frame) {
      REQUIRE(bench.simulator.now() - start < 1ms);
      bench.simulator.run_for(2us);
    }
    return accesses() - accesses_before;
  };

  // Each time just after healing has begun, or in the midst of its page.
  for (const sim::Time delay : {0us, 20us, 300us}) {
    bench.simulator.run_for(3ms);
    for (const std::uint64_t quiet = accesses(); accesses() == quiet;) {
      bench.simulator.run_for(5us);
    }
    bench.simulator.run_for(delay);
    // Its own page, column and byte, and those that were under way.
    CHECK(change_a_dot() <= 3 + 3);
  }
  check_no_violations(bench.simulator);
}

TEST_CASE("a glitch heals even while frames leave no gap") {
  Bench bench;
  bench.show_new_frames();
  for (int i = 0; i < 10; ++i) {
    bench.display.show(bench.pictures.all_new());
  }
  bench.simulator.inject(sim::Fault::parse("reset@0"));
  // A chip takes 10 ms to wake up. The refresh of a sound panel would come too late.
  bench.simulator.run_for(20ms);
  CHECK_FALSE(bench.display.status().idle);
  CHECK(bench.simulator.glass() == bench.simulator.ram());

  bench.display.wait_until_shown();
  bench.check_picture();
}

TEST_CASE("while frames leave no gap, a sound panel is refreshed every 48 ms", "[long]") {
  Bench bench({.busy_time = 12us});
  for (int i = 0; i < 18; ++i) {
    bench.display.show(bench.pictures.all_new());
  }
  const sim::BusActivity before = bench.simulator.bus_activity();
  bench.simulator.run_for(2 * 48ms);
  const sim::BusActivity after = bench.simulator.bus_activity();

  const std::uint64_t pages = (after.data_writes - before.data_writes) / 64;
  // Twice for each of two chips: the page, the column, the start line and on/off.
  CHECK(after.instructions - before.instructions - pages == Approx(2 * 2 * 4).margin(2));
}

TEST_CASE("healing goes on in gaps that are too short for a whole page", "[long]") {
  Bench bench({.busy_time = 8us});
  bench.show_new_frames();
  bench.simulator.inject(sim::Fault::parse("flip@0"));
  Frame frame = bench.pictures.last();
  for (int i = 0; i < 250; ++i) {
    frame.set(0, 0, !frame.get(0, 0));
    bench.display.show(frame, 500us);
  }
  bench.display.wait_until_shown();
  CHECK(bench.display.status().pages_repaired == 1);
  bench.check_picture();
}

TEST_CASE("a program that opens the same panel and shows nothing does not stop the healing") {
  sim::Simulator simulator;
  const Frame frame = Pictures().all_new();
  Display(simulator.connect()).show(frame);
  const Display second(simulator.connect());
  simulator.inject(sim::Fault::parse("reset@0"));
  simulator.run_for(30ms);
  CHECK(simulator.glass() == frame);
}

TEST_CASE("a chip that stays busy is reported while the other goes on", "[long]") {
  Bench bench({.faults = {sim::Fault::parse("dead:chip1")}});
  Frame frame = bench.display.blank_frame();
  for (int i = 0; i < 3; ++i) {
    frame = bench.pictures.all_new();
    bench.display.show(frame);
  }
  // A dead chip leaves the bus floating with the last byte on it, so it may also pass for ready.
  // The bridge first tries what resets will do.
  bench.simulator.run_for(200ms);
  const Status status = bench.display.status();
  CHECK(status.frames_shown == 3);
  CHECK(status.busy_timeouts > 0);
  CHECK((status.silent_chips & 0b01) == 0);

  for (std::size_t page = 0; page < 8; ++page) {
    std::ranges::fill(frame.bytes().subspan(128 * page + 64, 64), 0);
  }
  for (int look = 0; look < 20; ++look) {
    CHECK(bench.simulator.glass() == frame);
    bench.simulator.run_for(5ms);
  }
}

TEST_CASE("after bus cycles the panel is left alone") {
  Bench bench;
  bench.show_new_frames();
  bench.display.run_bus_cycles(std::vector{
      BusCycle{.kind = BusCycle::Kind::instruction, .select = 0b01, .data = ks0108::display_off}});
  const sim::BusActivity before = bench.simulator.bus_activity();
  bench.simulator.run_for(20ms);
  CHECK(bench.simulator.bus_activity().instructions == before.instructions);
  CHECK(bench.simulator.bus_activity().status_reads == before.status_reads);
}

}  // namespace
}  // namespace icelcd::test
