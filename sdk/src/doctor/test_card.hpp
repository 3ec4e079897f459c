#pragma once

#include "icelcd/frame.hpp"
#include "icelcd/panel.hpp"

namespace icelcd::doctor {

/// A box for each chip, with its number in the middle and a wedge in the top left corner.
[[nodiscard]] Frame test_card(const Panel& panel);

}  // namespace icelcd::doctor
