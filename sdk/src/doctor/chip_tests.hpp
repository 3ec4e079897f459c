#pragma once

#include <vector>

#include "icelcd/display.hpp"
#include "icelcd/doctor.hpp"

namespace icelcd::doctor {

/// Whether a chip answers, but later than the datasheet allows. It would lose unpolled cycles.
[[nodiscard]] bool has_slow_chip(Display& display);

/// Measures BUSY and tests all RAM, which needs sound wiring.
/// Throws Error (panel_not_answering) if a chip stays busy.
[[nodiscard]] std::vector<Diagnosis::Chip> test_chips(Display& display);

}  // namespace icelcd::doctor
