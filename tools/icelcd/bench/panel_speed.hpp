#pragma once

#include <chrono>

#include "bench/results.hpp"
#include "icelcd/display.hpp"
#include "icelcd/sim/simulator.hpp"

namespace icelcd::cli::bench {

/// A display, and the transport that it owns, whose clock the measurements run on.
struct Subject {
  Display display;
  Transport& link;
};

/// The mean time of random full frames that follow one another without a gap, for at least `span`.
/// It runs from the end of one frame to the end of another, so USB latency is no part of it.
[[nodiscard]] Microseconds measure_frame_time(Subject& subject, std::chrono::nanoseconds span);

/// Changes one tile of an idle panel, at several places, and gives the worst of each figure.
[[nodiscard]] Tile measure_worst_tile(Display& display, sim::Simulator& simulator);

}  // namespace icelcd::cli::bench
