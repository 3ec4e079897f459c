#include "fast/fast_board.hpp"

#include <malloc.h>

#include "hdl/bridge/bench.hpp"
#include "support/errors.hpp"
#include "support/gud_bitstream.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

TEST_CASE("what only the Verilog can give is refused, and no file is made") {
  const ScratchDirectory scratch;
  const std::filesystem::path trace = scratch / "trace.vcd";
  for (const sim::SimulatorOptions& options :
       {sim::SimulatorOptions{.trace = trace, .fast = true},
        sim::SimulatorOptions{.usb_trace = trace, .fast = true},
        sim::SimulatorOptions{.bitstream = gud_bitstream(), .fast = true}}) {
    check_error([&] { const sim::Simulator simulator(options); }, ErrorCode::invalid_argument,
                "with --sim");
  }
  CHECK_FALSE(std::filesystem::exists(trace));
}

TEST_CASE("it stops with a message before its time overflows") {
  sim::fast::FastBoard board({});
  board.inject({.kind = sim::Fault::Kind::unplug});  // With no power, the days take no steps.
  board.run_until(std::chrono::days(30));
  CHECK(sim::fast::to_time(sim::fast::to_clocks(board.now())) == std::chrono::days(30));
  check_error([&] { board.run_until(board.now() + 1ms); }, ErrorCode::invalid_argument,
              "at most 30 days");
}

TEST_CASE("it claims no times of the bus, which it does not make") {
  Bench bench({.faults = {sim::Fault::parse("reset@1")}, .fast = true});
  bench.show_new_frames();
  CHECK(bench.simulator.bus_activity().data_writes >= 1024);
  CHECK_FALSE(bench.simulator.bus_activity().shortest.e_high);
}

TEST_CASE("a long stream keeps its beat, in flat memory") {
  Bench bench({.fast = true});
  const auto stream = [&bench](int frames) {
    for (int frame = 0; frame < frames; ++frame) {
      bench.display.show(bench.pictures.all_new(), 40ms);
    }
    bench.display.wait_until_shown();
  };
  stream(150);  // Enough to fill the FIFO.
  const std::size_t bytes_before = mallinfo2().uordblks;
  const sim::Time start = bench.simulator.now();
  stream(500);
  CHECK(mallinfo2().uordblks <= bytes_before + 4096);
  CHECK(std::abs(in_us(bench.simulator.now() - start - 20s)) < 5000);
  bench.check_picture();
}

}  // namespace
}  // namespace icelcd::test
