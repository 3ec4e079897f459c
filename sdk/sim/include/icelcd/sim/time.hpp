#pragma once

#include <chrono>
#include <cstdint>

namespace icelcd::sim {

/// Simulated time: a span, or a moment counted from power-up.
using Time = std::chrono::duration<std::int64_t, std::pico>;

}  // namespace icelcd::sim
