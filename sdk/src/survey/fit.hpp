#pragma once

#include <string>

#include "icelcd/panel.hpp"
#include "icelcd/select_wiring.hpp"

namespace icelcd::survey {

/// What comes of driving a module with a panel's select codes. The first that holds is given.
enum class Fit {
  chips_fight,       ///< A code selects two chips.
  chip_is_missing,   ///< A code selects none, or the same as another.
  chip_is_left_out,  ///< No code selects one of the module's chips.
  other_polarity,    ///< The code that is meant to select none does, so the order is in doubt.
  exact,
};

[[nodiscard]] Fit fit_of(const Panel& panel, const SelectWiring& wiring);

/// The built-in panel that fits a sound wiring, or else one with its chips in a row.
[[nodiscard]] Panel panel_for(const SelectWiring& wiring);

}  // namespace icelcd::survey
