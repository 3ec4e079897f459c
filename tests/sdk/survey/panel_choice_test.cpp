#include "icelcd/panel_choice.hpp"

#include "icelcd/display.hpp"
#include "icelcd/read_back.hpp"
#include "support/errors.hpp"
#include "support/gud_bitstream.hpp"
#include "support/old_bitstream.hpp"
#include "support/pictures.hpp"
#include "support/simulation.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

sim::SimulatorOptions attached(const std::string& name, const std::string& fault = "") {
  sim::SimulatorOptions options = with_fast_model({.module = sim::Module::named(name)});
  if (!fault.empty()) {
    options.faults = {sim::Fault::parse(fault)};
  }
  return options;
}

Bitstream personalised_for(const std::string& name) {
  Bitstream bitstream = gud_bitstream(Panel::named(name));
  bitstream.set_personality(Personality::native);
  return bitstream;
}

void check_draws(sim::Simulator& simulator, Display& display) {
  const Frame frame = Pictures(7, display.panel().width, display.panel().height).all_new();
  display.show(frame);
  display.wait_until_shown();
  CHECK(simulator.glass() == frame);
}

TEST_CASE("with no panel named, each built-in one is found, also by a bridge of protocol 1.0") {
  const std::string name = GENERATE(from_range(Panel::names()));
  sim::SimulatorOptions options = attached(name);
  if (GENERATE(false, true)) {
    options.bitstream = of_protocol_1_0();
  }
  sim::Simulator simulator(options);
  for (int opening = 0; opening < 2; ++opening) {
    Display display(simulator.connect());
    CHECK(display.panel() == Panel::named(name));
    CHECK(display.choice().source == PanelSource::found);
    CHECK(display.choice().warning.empty());
    check_draws(simulator, display);
  }
  check_no_violations(simulator);
}

TEST_CASE("the survey is made once for each power-up, and leaves the picture as it was",
          "[verilog]") {
  sim::SimulatorOptions options = attached("128x64");
  options.fast = GENERATE(true, false);
  sim::Simulator simulator(options);
  simulator.run_for(120ms - simulator.now());
  const Frame boot_picture = simulator.glass();
  CHECK(choose_panel(*simulator.connect(), {}, Surveying::never).source == PanelSource::assumed);
  CHECK(choose_panel(*simulator.connect()).source == PanelSource::found);
  CHECK(simulator.glass() == boot_picture);

  Pictures pictures;
  Display(simulator.connect())
      .show_loop(std::vector<TimedFrame>{{pictures.all_new(), 5ms}, {pictures.edited(), 5ms}});
  simulator.run_for(20ms);
  const std::unique_ptr<Transport> transport = simulator.connect();
  const sim::Time start = simulator.now();
  CHECK(choose_panel(*transport).source == PanelSource::found);
  CHECK(simulator.now() - start < 1ms);
  CHECK(read_status(*transport).looping);

  simulator.inject({.kind = sim::Fault::Kind::replug});
  simulator.run_for(50ms);
  CHECK(choose_panel(*transport, {}, Surveying::never).source == PanelSource::assumed);
}

TEST_CASE("a named panel is refused if chips would fight, and otherwise obeyed") {
  for (const std::string& named : Panel::names()) {
    for (const std::string& name : Panel::names()) {
      CAPTURE(named, name);
      sim::Simulator simulator(attached(name));
      try {
        Display display(simulator.connect(), Panel::named(named));
        CHECK(display.panel().name == named);
        CHECK(display.choice().warning.empty() == (named == name));
        display.show(Pictures(1, display.panel().width, display.panel().height).all_new());
      } catch (const Error& error) {
        CHECK(error.code() == ErrorCode::wrong_panel);
        CHECK_THAT(error.what(), contains("wired as a " + name + ";"));
      }
      simulator.run_for(300ms);
      CHECK(fights_in(simulator) == 0);
    }
  }
}

TEST_CASE("the bridge's own panel counts before the one found, and with write-only wiring") {
  sim::SimulatorOptions options = attached("128x64");
  options.module.upside_down = true;
  options.write_only = GENERATE(false, true);
  Panel turned = Panel::named();
  turned.upside_down = true;
  options.bitstream = personalised_for("128x64");
  options.bitstream->set_panel(turned);
  sim::Simulator simulator(options);
  Display display(simulator.connect());
  CHECK(display.choice().source == PanelSource::personalised);
  check_draws(simulator, display);
  check_no_violations(simulator);
}

TEST_CASE("a bridge of protocol 1.0 that can neither tell its panel nor read it is warned of") {
  sim::SimulatorOptions options = attached("192x64");
  options.write_only = true;
  options.bitstream = of_protocol_1_0();
  CHECK(choose_panel(*sim::Simulator(options).connect()).warning.empty());
  options.bitstream->set_panel(Panel::named("192x64"));
  CHECK_THAT(choose_panel(*sim::Simulator(options).connect()).warning, contains("too old"));
}

TEST_CASE("an own panel that would make chips fight gives way to the one found") {
  sim::SimulatorOptions options = attached("192x64");
  options.bitstream = personalised_for("128x64");
  sim::Simulator simulator(options);
  simulator.run_for(70ms);
  Display display(simulator.connect());
  CHECK(display.choice().source == PanelSource::found);
  CHECK_THAT(display.choice().warning, contains("own panel '128x64'"));
  check_draws(simulator, display);
  CHECK_FALSE(display.status().selects_overlap);
}

TEST_CASE("with a select line stuck, opening fails and nothing is read after the survey") {
  sim::Simulator simulator(attached("192x64", "open:cs3"));
  const auto open = [&] { Display(simulator.connect(), Panel::named("192x64")); };
  check_error(open, ErrorCode::wrong_panel, "more than one chip answers");
  const std::uint64_t reads = simulator.bus_activity().status_reads;
  check_error(open, ErrorCode::wrong_panel, "more than one chip answers");
  simulator.run_for(200ms);
  CHECK(simulator.bus_activity().status_reads == reads);
  CHECK(simulator.bus_activity().data_reads == 0);
}

TEST_CASE("a select line that wanders is nearly always noticed before any data is read",
          "[sweep]") {
  int unnoticed = 0;
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    sim::SimulatorOptions options = attached("192x64", "wander:cs3");
    options.seed = seed;
    options.data_lines = every_kind_of_data_lines().at(seed % 6);
    sim::Simulator simulator(options);
    try {
      static_cast<void>(choose_panel(*simulator.connect()));
    } catch (const Error& error) {
      CHECK(error.code() == ErrorCode::wrong_panel);
    }
    simulator.run_for(20ms);
    unnoticed += simulator.bus_activity().data_reads > 0 ? 1 : 0;
  }
  WARN(unnoticed << " of 300 went unnoticed");
  CHECK(unnoticed <= 9);  // In these it stays at the harmless level all through the survey.
}

TEST_CASE("a bus that makes no sense is only written to") {
  sim::Simulator simulator(attached("128x64", "stuck:db0=0"));
  Display display(simulator.connect());
  const std::uint64_t reads = simulator.bus_activity().status_reads;
  display.show(display.blank_frame());
  simulator.run_for(200ms);
  check_error([&] { static_cast<void>(read_back(display)); }, ErrorCode::panel_not_answering,
              "doctor");
  CHECK(simulator.bus_activity().status_reads == reads);
}

TEST_CASE("every opening warns of any one bad data line", "[sweep]") {
  std::vector<std::string> faults;
  for (int line = 0; line < 8; ++line) {
    const std::string wire = "db" + std::to_string(line);
    faults.insert(faults.end(), {"stuck:" + wire + "=0", "stuck:" + wire + "=1", "open:" + wire});
    for (int other = 0; other < line; ++other) {
      const std::string pair = wire + ",db" + std::to_string(other);
      faults.insert(faults.end(), {"short:" + pair, "swap:" + pair});
    }
  }
  for (const std::string& fault : faults) {
    INFO(fault);
    sim::Simulator simulator(attached("128x64", fault));
    CHECK_THAT(choose_panel(*simulator.connect()).warning, contains("doctor"));
    CHECK_THAT(choose_panel(*simulator.connect()).warning, contains("doctor"));
  }
}

TEST_CASE("a clone that is slower than the datasheet allows is found") {
  sim::SimulatorOptions options = attached("192x64");
  options.busy_time = std::chrono::microseconds(GENERATE(70, 130, 500));
  sim::Simulator simulator(options);
  Display display(simulator.connect());
  CHECK(display.choice().warning.empty());
  check_draws(simulator, display);
}

TEST_CASE("for negative glass every dot is driven the other way, and reads back as it was shown") {
  sim::Simulator simulator(attached("128x64"));
  Panel negative = Panel::named();
  negative.invert = true;
  Display display(simulator.connect(), negative);
  Frame frame = Pictures().all_new();
  display.show(frame);
  CHECK(read_back(display) == frame);
  frame.invert();
  CHECK(simulator.glass() == frame);
}

}  // namespace
}  // namespace icelcd::test
