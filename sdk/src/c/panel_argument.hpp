#pragma once

#include <optional>

#include "icelcd/panel.hpp"

namespace icelcd::c {

/// What the `panel` of icelcd_open() names; empty if the panel is to be found.
[[nodiscard]] std::optional<Panel> panel_called(const char* name);

}  // namespace icelcd::c
