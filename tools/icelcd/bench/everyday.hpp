#pragma once

#include <vector>

#include "bench/results.hpp"
#include "icelcd/display.hpp"
#include "icelcd/sim/simulator.hpp"

namespace icelcd::cli::bench {

/// A ticking clock, a scrolling log, a video clip and a grey picture.
[[nodiscard]] std::vector<Workload> measure_everyday_use(Display& display,
                                                         sim::Simulator& simulator);

}  // namespace icelcd::cli::bench
