#include <algorithm>
#include <functional>

#include "bench/report.hpp"
#include "bench/workloads.hpp"
#include "support/catch.hpp"

namespace icelcd::cli::bench {
namespace {

using namespace std::chrono_literals;
using test::contains;

Results results_of(const char* panel, Microseconds busy_time) {
  return {.panel = Panel::named(panel),
          .full_frames = {{busy_time, 5000us}},
          .tile_busy_time = busy_time,
          .simulated_time = 1s,
          .wall_time = 10s,
          .verilog_cost = 10,
          .fast_model_cost = 0.02};
}

TEST_CASE("the report derives its figures from the measurements") {
  const std::string report = describe(results_of("128x64", 8us));
  CHECK_THAT(report, contains(" 93.6 %\n"));
  CHECK_THAT(report, contains(" 200\n"));
  CHECK_THAT(report, contains("4.80 million clocks a second, 10.0 times slower"));
  CHECK_THAT(report, contains("50 times faster than real time") && contains("in 1/500 of"));
}

TEST_CASE("other drivers are only listed where they were measured") {
  CHECK_THAT(describe(results_of("128x64", 8us)), contains(" 10276\n") && contains("simavr"));
  CHECK_THAT(describe(results_of("128x64", 12us)), contains(" 14563\n") && !contains(" 524\n"));
  CHECK_THAT(describe(results_of("128x64", 9us)), !contains("u8g2"));
  CHECK_THAT(describe(results_of("192x64", 8us)), !contains("u8g2"));
}

TEST_CASE("a real panel's report is its frame time alone") {
  CHECK(describe_real_run(Panel::named(), /*can_read=*/false, 8000us) ==
        "128x64 panel, write-only at a pace of 15 us\n"
        "Random full frames: 8000 us a frame, 125 frames a second\n");
}

TEST_CASE("every byte of a random frame differs from the frame before") {
  RandomFrames frames(128, 64);
  Frame previous(128, 64);
  for (int count = 0; count < 10; ++count) {
    const Frame& frame = frames.next();
    CHECK(std::ranges::equal(frame.bytes(), previous.bytes(), std::not_equal_to{}));
    previous = frame;
  }
}

}  // namespace
}  // namespace icelcd::cli::bench
