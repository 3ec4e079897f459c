#include "bench/stream_cost.hpp"

#include <chrono>
#include <ctime>

#include "bench/results.hpp"
#include "bench/workloads.hpp"
#include "system/interrupt.hpp"

namespace icelcd::cli::bench {

double measure_stream_cost(Display& display, const sim::Simulator& simulator, int frame_count) {
  constexpr std::chrono::milliseconds period{40};
  RandomFrames frames(display.panel().width, display.panel().height);
  // From one frame on the glass to another is a whole number of periods.
  display.skip_ahead();
  display.show(frames.next(), period);
  display.wait_until_shown();

  const sim::Time simulated_start = simulator.now();
  const std::clock_t processor_start = std::clock();
  for (int frame = 0; frame < frame_count; ++frame) {
    throw_if_interrupted();
    display.show(frames.next(), period);
  }
  display.wait_until_shown();
  const Seconds processor_time(static_cast<double>(std::clock() - processor_start) /
                               CLOCKS_PER_SEC);
  return processor_time / (simulator.now() - simulated_start);
}

}  // namespace icelcd::cli::bench
