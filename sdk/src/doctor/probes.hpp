#pragma once

#include <cstdint>
#include <vector>

#include "icelcd/bus_cycle.hpp"

namespace icelcd::doctor {

/// Bus cycles that tell faults apart. None polls, because a fault can fake BUSY or hide it.
using Probe = std::vector<BusCycle>;

/// Turns off and on whatever each of the sixteen select codes reaches, and reads its status. Chips
/// that share a code have then taken the same instructions, so they agree.
[[nodiscard]] Probe survey();

/// For every two select codes, a probe of whether the one reaches the chips of the other.
[[nodiscard]] std::vector<Probe> overlap_probes();

/// Fills a page and reads it back, which needs no instruction to work. Swapped data lines undo each
/// other on the way back, so it then tries each bit of the column address as well.
[[nodiscard]] Probe data_probe(std::uint8_t select);

}  // namespace icelcd::doctor
