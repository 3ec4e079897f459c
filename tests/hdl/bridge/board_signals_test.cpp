// The two outputs that go to the board itself: the LED and the warm boot.

#include "icelcd/bridge.hpp"
#include "icelcd/display.hpp"
#include "rig/rig.hpp"
#include "support/errors.hpp"
#include "support/simulation.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

/// The LED's level at the end of each step: '*' for lit and '.' for dark.
std::string watch_led(sim::Rig& rig, int steps, sim::Time step) {
  std::string levels;
  for (int i = 0; i < steps; ++i) {
    rig.host().idle(step);
    levels += rig.verilog_board().led() ? '*' : '.';
  }
  return levels;
}

TEST_CASE("the LED blinks slowly until a host configures the bridge", "[long]") {
  sim::Rig rig({});
  CHECK(watch_led(rig, 11, 50ms) == "**********.");
  rig.enumerate();
  CHECK(rig.verilog_board().led());
}

TEST_CASE("the LED is then steady, and dark while the bus is suspended", "[long]") {
  sim::Rig rig({});
  rig.enumerate();
  CHECK(watch_led(rig, 3, 32ms) == "***");
  rig.host().suspend(4ms);
  CHECK_FALSE(rig.verilog_board().led());
}

TEST_CASE("the LED blinks fast while a chip does not answer", "[long]") {
  sim::Simulator simulator({.faults = {sim::Fault::parse("stuck:db7=1")}});
  Display display(simulator.connect(), Panel::named());
  const auto draw = [&display] {
    display.show(display.blank_frame());
    display.wait_until_shown();
  };
  check_error(draw, ErrorCode::panel_not_answering, "does not answer");
  const std::string levels = watch_led(rig_of(simulator), 3, 64ms);
  CHECK((levels == "*.*" || levels == ".*."));
}

TEST_CASE("the request for the bootloader completes, and only then does the board reboot") {
  sim::Simulator simulator;
  const sim::VerilogBoard& board = rig_of(simulator).verilog_board();
  enter_bootloader(*simulator.connect());
  simulator.run_for(25ms);
  CHECK_FALSE(board.asks_for_reboot());
  simulator.run_for(10ms);
  CHECK(board.asks_for_reboot());
  check_no_violations(simulator);
}

TEST_CASE("that request is stalled without its key, and nothing reboots") {
  sim::Simulator simulator;
  const auto transport = simulator.connect();
  for (const int key : {0x0000, 0xB006, 0x3007, 0x07B0}) {
    const VendorRequest request = {.code = 0x06, .value = static_cast<std::uint16_t>(key)};
    check_error([&] { transport->request_out(request, 100ms); }, ErrorCode::protocol, "");
  }
  simulator.run_for(35ms);
  CHECK_FALSE(rig_of(simulator).verilog_board().asks_for_reboot());
}

}  // namespace
}  // namespace icelcd::test
