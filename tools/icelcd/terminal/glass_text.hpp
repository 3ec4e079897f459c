#pragma once

#include <string>
#include <vector>

#include "icelcd/frame.hpp"
#include "icelcd/sim/shades.hpp"
#include "terminal/terminal.hpp"

namespace icelcd::cli {

enum class Motion {
  still,   ///< It may be taller than the terminal, and scroll.
  moving,  ///< It must fit, since the cursor cannot go back above the top row.
};

/// The glass as lines of text, without line ends: half blocks if they fit, else braille, or ASCII
/// where there is no Unicode. What still does not fit is shrunk. `backlight` is from 0 to 1.
[[nodiscard]] std::vector<std::string> glass_as_text(const Frame& glass, double backlight,
                                                     const Terminal& terminal, Motion motion);

/// The same with grey: in shades of the LCD's colour where coloured half blocks fit, and otherwise
/// as a pattern of dots.
[[nodiscard]] std::vector<std::string> glass_as_text(const sim::Shades& glass, double backlight,
                                                     const Terminal& terminal, Motion motion);

}  // namespace icelcd::cli
