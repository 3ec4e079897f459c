#pragma once

// What a program can ask of a bridge without opening a Display, and so without disturbing the
// picture. See also status.hpp.

#include "icelcd/transport.hpp"

namespace icelcd {

inline constexpr int max_backlight = 255;

/// From 0 to max_backlight. It takes effect at once.
void set_backlight(Transport& transport, int level);

/// Makes the board leave the bus and start its bootloader, ready for a new bitstream.
/// Throws Error (invalid_argument) if the board has none.
void enter_bootloader(Transport& transport);

}  // namespace icelcd
