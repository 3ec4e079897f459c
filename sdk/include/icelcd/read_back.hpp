#pragma once

#include "icelcd/display.hpp"
#include "icelcd/frame.hpp"

namespace icelcd {

/// Reads the chips' own RAM, after all that was queued, and arranges it as the viewer sees it, even
/// if the display is off. It changes nothing on the glass, and pauses the bridge as
/// Display::run_bus_cycles() does.
/// Throws Error: write_only, or panel_not_answering if a chip stays busy or may not be polled.
[[nodiscard]] Frame read_back(Display& display);

}  // namespace icelcd
