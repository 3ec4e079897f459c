#pragma once

#include <optional>
#include <vector>

#include "display/player.hpp"
#include "icelcd/doctor.hpp"

namespace icelcd::doctor {

/// Measures BUSY and tests all RAM, which needs sound wiring. Bad RAM fails alike every time, so
/// there is no result if bytes come back wrong now one way and now another.
/// Throws Error (panel_not_answering) if a chip stays busy.
[[nodiscard]] std::optional<std::vector<Diagnosis::Chip>> test_chips(Player& player);

}  // namespace icelcd::doctor
