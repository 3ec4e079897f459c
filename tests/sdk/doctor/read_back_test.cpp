#include "icelcd/read_back.hpp"

#include "hdl/bridge/bench.hpp"
#include "support/errors.hpp"

namespace icelcd::test {
namespace {

TEST_CASE("reading back gives what the viewer sees, and leaves it there") {
  Bench bench({.module = sim::Module::named("128x128"), .fast = true}, Panel::named("128x128"));
  bench.display.show(bench.pictures.all_new());
  CHECK(read_back(bench.display) == bench.pictures.last());

  // Now the panel holds something that the bridge was never sent.
  bench.display.set_start_line(19);
  bench.display.wait_until_shown();
  static_cast<void>(bench.display.run_bus_cycles(std::vector<BusCycle>(1)));
  bench.simulator.inject({.kind = sim::Fault::Kind::flip});
  const Frame glass = bench.simulator.glass();
  CHECK(glass != bench.simulator.ram());
  CHECK(read_back(bench.display) == glass);
  CHECK(bench.simulator.glass() == glass);
  check_no_violations(bench.simulator);
}

TEST_CASE("reading back needs reads, and chips that answer") {
  Bench write_only({.write_only = true, .fast = true});
  check_error([&] { static_cast<void>(read_back(write_only.display)); }, ErrorCode::write_only,
              "read strap");

  Bench stuck({.faults = {sim::Fault::parse("stuck:db7=1")}, .fast = true});
  check_error([&] { static_cast<void>(read_back(stuck.display)); }, ErrorCode::panel_not_answering,
              "chip 0 stayed busy");
}

}  // namespace
}  // namespace icelcd::test
