#pragma once

#include "display/player.hpp"
#include "picture/ram_image.hpp"

namespace icelcd {

/// These two move all RAM of every chip by polled bus cycles.
/// They throw Error (panel_not_answering) if a chip stays busy.
[[nodiscard]] RamImage read_ram(Player& player);
void write_ram(Player& player, const RamImage& image);

}  // namespace icelcd
