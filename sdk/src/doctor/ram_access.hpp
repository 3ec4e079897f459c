#pragma once

#include "icelcd/display.hpp"
#include "picture/ram_image.hpp"

namespace icelcd {

/// These two move all RAM of every chip by polled bus cycles.
/// They throw Error (panel_not_answering) if a chip stays busy.
[[nodiscard]] RamImage read_ram(Display& display);
void write_ram(Display& display, const RamImage& image);

}  // namespace icelcd
