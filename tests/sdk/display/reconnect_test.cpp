#include "icelcd/reconnect.hpp"

#include "icelcd/display.hpp"
#include "support/errors.hpp"
#include "support/pictures.hpp"
#include "support/simulation.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

/// A simulated bridge, and what a program that reconnects to it is told.
struct Unpluggable {
  std::unique_ptr<Transport> connect() {
    const auto connector = [this] {
      ++tries;
      if (refusal) {
        throw Error(*refusal, "refused");
      }
      return plugged_in->connect();
    };
    return make_reconnecting(connector, {.on_gone = [this](const Error&) { news += "gone "; },
                                         .on_back = [this] { news += "back "; },
                                         .keep_waiting = [this] { return is_patient; }});
  }

  sim::Simulator simulator{with_fast_model()};
  sim::Simulator* plugged_in = &simulator;
  std::optional<ErrorCode> refusal;
  bool is_patient = true;
  int tries = 0;
  std::string news;
};

TEST_CASE("a call waits for an unplugged bridge, seldom tries, and restores it") {
  Unpluggable bridge;
  Display display(bridge.connect());
  const Frame frame = Pictures().all_new();
  display.set_backlight(0);
  display.show(frame);
  CHECK(bridge.news.empty());

  const sim::Time back_at = bridge.simulator.now() + 60s;
  bridge.simulator.inject(sim::Fault::parse("unplug@0+60000"));
  display.wait_until_shown();
  CHECK(bridge.simulator.glass() == frame);
  CHECK(display.status().backlight == 0);
  CHECK(bridge.news == "gone back ");
  CHECK(bridge.simulator.now() - back_at < 500ms);
  CHECK(bridge.tries < 60 * 6);
}

TEST_CASE("a bridge that went and came back between two calls is told of too") {
  Unpluggable bridge;
  Display display(bridge.connect());
  bridge.simulator.inject(sim::Fault::parse("unplug@0+10"));
  bridge.simulator.run_for(1s);
  display.keep_alive();
  CHECK(bridge.news == "gone back ");
}

TEST_CASE("what another program drew on the returned bridge is not drawn over") {
  Unpluggable bridge;
  Display display(bridge.connect());
  Pictures pictures;
  const Frame frame = pictures.all_new();
  display.show(frame);
  display.wait_until_shown();

  bridge.simulator.inject(sim::Fault::parse("unplug@0+10"));
  bridge.simulator.run_for(1s);
  Display(bridge.simulator.connect()).show(pictures.all_new());
  display.show(frame);
  display.wait_until_shown();
  CHECK(bridge.simulator.glass() == frame);
}

TEST_CASE("a loop outlasts an unplugging at any moment of a setting") {
  const std::string moment = std::to_string(20 + 0.1 * GENERATE(range(0, 60)));
  sim::Simulator simulator(
      with_fast_model({.faults = {sim::Fault::parse("unplug@" + moment + "+5")}}));
  Display display(make_reconnecting([&] { return simulator.connect(); }));
  Pictures pictures;
  display.show_loop(std::vector<TimedFrame>{{pictures.all_new(), 9ms}, {pictures.all_new(), 9ms}});
  simulator.run_for(19ms);
  display.set_start_line(1);
  simulator.run_for(100ms);
  display.wait_until_shown();
  CHECK(display.status().looping);
}

TEST_CASE("a plug that keeps bouncing is waited out", "[sweep]") {
  sim::SimulatorOptions options = with_fast_model();
  const int period_ms = GENERATE(60, 80);
  for (int bounce = 0; bounce < 200; ++bounce) {
    options.faults.push_back(
        sim::Fault::parse("unplug@" + std::to_string(period_ms * bounce) + "+1"));
  }
  sim::Simulator simulator(options);
  Display display(make_reconnecting([&] { return simulator.connect(); }));
  const Frame frame = Pictures().all_new();
  display.show(frame);
  while (simulator.has_events_to_come()) {
    display.wait_until_shown();
  }
  display.wait_until_shown();
  CHECK(simulator.glass() == frame);
}

TEST_CASE("a sleep is no absence") {
  Unpluggable bridge;
  Display display(bridge.connect());
  bridge.simulator.inject(sim::Fault::parse("sleep@0"));
  display.show(Pictures().all_new());
  display.wait_until_shown();
  CHECK(bridge.news.empty());
  CHECK(bridge.tries == 1);
}

TEST_CASE("a program may give up, and wait again later") {
  Unpluggable bridge;
  Display display(bridge.connect());
  const Frame frame = Pictures().all_new();
  display.show(frame);
  bridge.simulator.inject(sim::Fault::parse("unplug@0+500"));
  bridge.is_patient = false;
  check_error([&] { display.keep_alive(); }, ErrorCode::no_device, "unplugged");

  bridge.is_patient = true;
  display.wait_until_shown();
  CHECK(bridge.simulator.glass() == frame);
  CHECK(bridge.news == "gone back ");
}

TEST_CASE("a bridge that stays refused is an error after three seconds") {
  Unpluggable bridge;
  Display display(bridge.connect());
  const ErrorCode refusal = GENERATE(ErrorCode::no_permission, ErrorCode::in_use);
  bridge.refusal = refusal;
  bridge.simulator.inject(sim::Fault::parse("unplug@0+1"));
  const sim::Time start = bridge.simulator.now();
  check_error([&] { display.keep_alive(); }, refusal, "refused");
  CHECK_THAT(in_us(bridge.simulator.now() - start), Catch::Matchers::WithinAbs(3e6, 3e5));
}

TEST_CASE("closing does not wait for a bridge that is away") {
  Unpluggable bridge;
  {
    Display display(bridge.connect());
    display.show(Pictures().all_new());
    bridge.simulator.inject(sim::Fault::parse("unplug@0+5000"));
  }
  CHECK(bridge.tries == 1);
}

TEST_CASE("a bridge that comes back with another module is checked before it is drawn on") {
  Unpluggable bridge;
  Display display(bridge.connect());
  display.show(Pictures().all_new());
  sim::Simulator other(with_fast_model({.module = sim::Module::named("192x64")}));
  bridge.plugged_in = &other;
  bridge.simulator.inject(sim::Fault::parse("unplug@0"));
  check_error([&] { display.keep_alive(); }, ErrorCode::wrong_panel, "wired as a 192x64");
  CHECK(fights_in(other) == 0);
}

/// Some of these come within a few frames of each other, and so in the midst of a recovery.
std::vector<sim::Fault> a_bad_day(Pictures& dice, int bursts, sim::Time between_bursts) {
  using enum sim::Fault::Kind;
  constexpr std::array kinds = {sleep, unplug, replug, reset};
  std::vector<sim::Fault> faults;
  for (int burst = 0; burst < bursts; ++burst) {
    sim::Time at = burst * between_bursts;
    for (int left = 1 + dice.below(3); left > 0; --left) {
      const sim::Time length = std::chrono::milliseconds(1 + dice.below(20));
      at += std::chrono::microseconds(dice.below(150'000));
      faults.push_back(
          {.kind = kinds.at(dice.below(kinds.size())), .at = at, .unplugged_for = length});
      at += length;
    }
  }
  return faults;
}

TEST_CASE("within a second of every burst of faults, the glass is right", "[sweep]") {
  constexpr int bursts = 60;
  constexpr sim::Time longest_burst = 3 * 170ms;
  constexpr sim::Time between_bursts = longest_burst + 1500ms;
  // The first has a glitch in a survey, and the second one in the bridge's own check.
  const std::uint32_t seed = GENERATE(2, 6);
  const sim::Time between_frames = GENERATE(as<sim::Time>(), 10ms, 400ms);
  Pictures pictures(seed);
  sim::Simulator simulator(
      with_fast_model({.seed = seed, .faults = a_bad_day(pictures, bursts, between_bursts)}));
  Display display(make_reconnecting([&] { return simulator.connect(); }));
  display.set_backlight(51);
  display.show(pictures.all_new());
  const sim::Time start = simulator.now();

  for (int burst = 0; burst < bursts; ++burst) {
    const sim::Time deadline = start + burst * between_bursts + longest_burst + 1s;
    while (simulator.now() + between_frames + 10ms < deadline) {
      display.show_latest(pictures.edited());
      simulator.run_for(between_frames);
    }
    simulator.run_for(10ms);
    INFO("seed " << seed << ", burst " << burst << ": " << display.choice().warning);
    REQUIRE(simulator.glass() == pictures.last());
    REQUIRE_THAT(simulator.backlight(), Catch::Matchers::WithinAbs(0.2, 0.01));
  }
}

}  // namespace
}  // namespace icelcd::test
