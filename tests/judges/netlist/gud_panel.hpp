#pragma once

#include "icelcd/panel.hpp"

namespace icelcd::test {

/// Small, because gates are slow, yet with both directions, and a band and a byte cut short.
inline Panel gud_panel() {
  Panel panel = Panel::named();
  panel.width = 100;
  panel.height = 20;
  panel.upside_down = true;
  panel.chips.back().reversed = true;
  return panel;
}

}  // namespace icelcd::test
