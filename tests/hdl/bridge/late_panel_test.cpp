// A panel that gets its power after the bridge, and a select table that no host has tried.

#include "hdl/bridge/bench.hpp"
#include "hdl/bridge/raw_client.hpp"
#include "support/gud_bitstream.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

/// How long the glass is wrong after the panel's power has come back, or 150 ms.
sim::Time time_to_come_back(Bench& bench, std::optional<sim::Time> absence) {
  bench.simulator.inject({.kind = sim::Fault::Kind::replug, .unplugged_for = absence});
  bench.simulator.run_for(absence.value_or(sim::Time::zero()));
  const sim::Time back = bench.simulator.now();
  sim::Time last_wrong = back;
  while (bench.simulator.now() - back < 150ms) {
    bench.simulator.run_for(1ms);
    if (bench.simulator.glass() != bench.pictures.last()) {
      last_wrong = bench.simulator.now() + 1ms;
    }
  }
  return last_wrong - back;
}

/// Returns the longest time that the glass was wrong.
sim::Time check_late_panel(std::uint32_t seed, bool fast) {
  const std::vector<std::optional<sim::Time>> busy_times = {60us, std::nullopt, 2500ns};
  const std::string name = Panel::names().at(seed % 7 % Panel::names().size());
  std::vector<sim::DataLines> lines = every_kind_of_data_lines();
  lines.insert(lines.end(), 2, {sim::Floating::low});
  Bench bench({.module = sim::Module::named(name),
               .busy_time = busy_times[seed % 5 % busy_times.size()],
               .seed = seed,
               .fast = fast,
               .data_lines = lines[seed % lines.size()]},
              Panel::named(name));
  bench.show_new_frames();
  bench.simulator.run_for(std::chrono::microseconds(bench.pictures.below(6000)));

  const auto absence = [&bench](int most_us) {
    return std::chrono::microseconds(1000 + bench.pictures.below(most_us));
  };
  sim::Time longest = time_to_come_back(bench, std::nullopt);
  longest = std::max(longest, time_to_come_back(bench, absence(80'000)));
  if (fast) {
    longest = std::max(longest, time_to_come_back(bench, absence(1'000'000)));
  }
  CAPTURE(seed, name);
  CHECK(in_us(longest) <= 100'000);
  check_no_violations(bench.simulator);
  return longest;
}

TEST_CASE("a panel that comes back is reset, and heals within 100 ms", "[long]") {
  sim::Time longest{};
  for (std::uint32_t seed = 0; seed < 560; ++seed) {
    longest = std::max(longest, check_late_panel(seed, /*fast=*/true));
  }
  for (const std::uint32_t seed : {0, 4, 11, 30}) {
    longest = std::max(longest, check_late_panel(seed, /*fast=*/false));
  }
  WARN("the longest took " << in_us(longest) / 1000 << " ms");
}

TEST_CASE("a late panel is reset by the first program, or by a bridge that knows it") {
  Bench bench;
  bench.show_new_frames();
  CHECK(in_us(time_to_come_back(bench, 20ms)) <= 100'000);

  sim::Simulator unnamed({.module = sim::Module::named("192x64")});
  unnamed.inject({.kind = sim::Fault::Kind::replug});
  CHECK(Display(unnamed.connect()).panel().name == "192x64");
  check_no_violations(unnamed);
}

TEST_CASE("a bad wire makes the picture blink three times at most", "[long]") {
  Bench bench({.fast = GENERATE(true, false)});
  // The last two pages are blank, and so read back right.
  Frame frame = bench.pictures.all_new();
  std::ranges::fill(frame.bytes().last(256), 0);
  bench.display.show(frame);
  bench.display.wait_until_shown();
  bench.simulator.inject(sim::Fault::parse("short:db1,db2"));

  int blinks = 0;
  int dark_looks = 0;
  for (int look = 0; look < 400; ++look) {
    bench.simulator.run_for(1ms);
    dark_looks = bench.simulator.glass() == bench.display.blank_frame() ? dark_looks + 1 : 0;
    blinks += dark_looks == 10 ? 1 : 0;
  }
  CHECK(blinks == 3);
}

TEST_CASE("while no chip listens the bridge does not poll, and frames keep their time") {
  Bench bench({.module = sim::Module::named("192x64"),
               .faults = {sim::Fault::parse("stuck:db0=1")},
               .fast = GENERATE(true, false)});
  for (int frame = 0; frame < 10; ++frame) {
    bench.display.show(bench.pictures.all_new(), 5ms);
  }
  bench.simulator.run_for(52ms);
  const Status status = bench.display.status();
  CHECK(status.frames_shown == 10);
  CHECK(status.silent_chips == 0b11);
  CHECK(bench.simulator.bus_activity().data_reads == 0);
}

TEST_CASE("a client of protocol 1.0 that names the wrong panel is held back too") {
  sim::Simulator simulator({.module = sim::Module::named("192x64")});
  RawClient client(simulator);
  CHECK(client.show(Pictures().all_new()).selects_overlap);
  CHECK(fights_in(simulator) <= 24);
  CHECK(simulator.bus_activity().data_reads == 0);
}

TEST_CASE("turning the display on and off is not taken for a reset, however late the status") {
  Bench bench({.busy_time = 20us});
  bench.show_new_frames();
  for (int turn = 0; turn < 60; ++turn) {
    bench.display.set_on(turn % 2 != 0);
    bench.simulator.run_for(std::chrono::microseconds(bench.pictures.below(2500)));
    bench.display.set_start_line(0);
  }
  bench.display.wait_until_shown();
  CHECK(bench.display.status().chip_resets == 0);
  bench.check_picture();
}

/// A bridge that was personalised for one panel is left alone with another.
void check_personalised(const std::string& named, const std::string& attached,
                        sim::SimulatorOptions options, Personality personality) {
  options.module = sim::Module::named(attached);
  options.bitstream = gud_bitstream(Panel::named(named));
  options.bitstream->set_personality(personality);
  sim::Simulator simulator(options);
  simulator.run_for(100ms - simulator.now());
  const int fights_at_first = fights_in(simulator);
  simulator.run_for(options.fast ? 1s : 30ms);

  CAPTURE(named, attached, options.data_lines.high_wins);
  CHECK(fights_at_first <= 24);
  CHECK(fights_in(simulator) == fights_at_first);
  const bool doubts = read_status(*simulator.connect()).selects_overlap;
  CHECK((doubts ? named != attached : fights_at_first == 0));
  CHECK((named != attached || simulator.bus_activity().data_reads > 0));
}

TEST_CASE("after a wrong personalisation the bridge makes a few status reads, and no more") {
  for (const sim::DataLines lines : every_kind_of_data_lines()) {
    for (const std::string& named : Panel::names()) {
      for (const std::string& attached : Panel::names()) {
        check_personalised(named, attached, {.fast = true, .data_lines = lines},
                           Personality::native);
      }
    }
  }
}

TEST_CASE("so does the Verilog, also under GUD", "[long]") {
  const sim::SimulatorOptions options{.busy_time = 20us,
                                      .data_lines = {.high_wins = GENERATE(false, true)}};
  check_personalised("128x64", "192x64", options, Personality::gud);
  check_personalised("256x64", "128x64", options, Personality::native);
  check_personalised("128x128", "192x64-encoded", options, Personality::native);
  check_personalised("128x128", "128x128", options, Personality::gud);
}

}  // namespace
}  // namespace icelcd::test
