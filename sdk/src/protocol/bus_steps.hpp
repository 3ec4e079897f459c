#pragma once

#include <chrono>
#include <span>
#include <vector>

#include "icelcd/bus_cycle.hpp"
#include "protocol/conversation.hpp"

namespace icelcd {

/// A bus cycle, and how long the bridge waits before it, by its own clock.
struct BusStep {
  BusCycle cycle;
  std::chrono::microseconds delay{};
};

/// Returns one result for each. The bridge's clock must not be running.
std::vector<BusResult> run_steps(Conversation& conversation, std::span<const BusStep> steps);

}  // namespace icelcd
