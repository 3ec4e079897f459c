#include "icelcd/sim/fault.hpp"

#include <bit>
#include <string>

#include "hdl/bridge/bench.hpp"
#include "support/errors.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;
using sim::Fault;

int dots_that_differ(const Frame& first, const Frame& second) {
  int count = 0;
  for (std::size_t i = 0; i < first.bytes().size(); ++i) {
    count += std::popcount(static_cast<std::uint8_t>(first.bytes()[i] ^ second.bytes()[i]));
  }
  return count;
}

TEST_CASE("a timed fault counts from the first frame") {
  Bench bench({.faults = {Fault::parse("flip@12")}});
  bench.display.set_backlight(1);
  bench.simulator.run_for(15ms);
  bench.display.show(bench.pictures.all_new());
  bench.simulator.run_for(11990us);
  CHECK(dots_that_differ(bench.simulator.ram(), bench.pictures.last()) == 0);
  bench.simulator.run_for(11us);
  CHECK(dots_that_differ(bench.simulator.ram(), bench.pictures.last()) == 1);
}

TEST_CASE("a reset blanks the glass and a replug spoils the RAM, and neither is a violation") {
  const bool replug = GENERATE(false, true);
  Bench bench;
  bench.show_new_frames();
  bench.simulator.inject({.kind = replug ? Fault::Kind::replug : Fault::Kind::reset});
  CHECK((replug || bench.simulator.glass() == bench.display.blank_frame()));
  CHECK((bench.simulator.ram() != bench.pictures.last()) == replug);

  bench.show_new_frames();
  check_no_violations(bench.simulator);
}

TEST_CASE("an unplugged bridge fails its old transport for good, and can be opened again") {
  Bench bench({.faults = {Fault::parse("unplug@1+5")}});
  check_error([&] { bench.show_new_frames(3); }, ErrorCode::unplugged, "unplugged");
  check_error([&] { static_cast<void>(bench.simulator.connect()); }, ErrorCode::no_device, "wait");
  bench.simulator.run_for(6ms);
  check_error([&] { bench.show_new_frames(); }, ErrorCode::unplugged, "unplugged");

  bench.display = Display(bench.simulator.connect());
  check_error([&] { static_cast<void>(bench.simulator.connect()); }, ErrorCode::in_use, "in use");
  bench.show_new_frames();
  bench.check_picture();
}

TEST_CASE("a fault cannot name a chip that is not there") {
  check_error([] { sim::Simulator({.faults = {Fault::parse("dead:chip2")}}); },
              ErrorCode::invalid_argument, "no chip 2");
}

}  // namespace
}  // namespace icelcd::test
