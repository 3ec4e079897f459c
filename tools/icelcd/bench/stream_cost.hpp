#pragma once

#include "icelcd/display.hpp"
#include "icelcd/sim/simulator.hpp"

namespace icelcd::cli::bench {

/// The processor's seconds for each simulated second of a stream of full frames at 25 a second.
/// The display is the simulator's.
[[nodiscard]] double measure_stream_cost(Display& display, const sim::Simulator& simulator,
                                         int frame_count);

}  // namespace icelcd::cli::bench
