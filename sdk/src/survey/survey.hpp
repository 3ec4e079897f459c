#pragma once

#include <optional>

#include "icelcd/select_wiring.hpp"
#include "survey/prober.hpp"

namespace icelcd::survey {

/// Finds which select codes reach which chips, from status reads alone. The wiring is empty if no
/// chip answers, and there is none if the answers make no sense. docs/panels.md has the method.
[[nodiscard]] std::optional<SelectWiring> find_wiring(Prober& prober, Transport& clock);

/// Whether every code selects one of several chips, as when its select line is stuck.
[[nodiscard]] bool has_chip_stuck_selected(const SelectWiring& wiring);

}  // namespace icelcd::survey
