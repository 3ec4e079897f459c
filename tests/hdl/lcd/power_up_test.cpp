// The seed decides what every register and memory holds before the reset.

#include "hdl/bridge/bench.hpp"

namespace icelcd::test {
namespace {

TEST_CASE("the bridge enumerates and draws whatever its registers start as", "[long]") {
  const std::uint32_t seed = GENERATE(range(100, 116));
  CAPTURE(seed);
  Bench bench({.write_only = seed % 4 == 0, .seed = seed});
  bench.show_new_frames();
  bench.check_picture();

  const Status status = bench.display.status();
  CHECK(status.frames_shown == 1);
  CHECK(status.frames_rejected == 0);
  CHECK(status.busy_timeouts == 0);
}

}  // namespace
}  // namespace icelcd::test
