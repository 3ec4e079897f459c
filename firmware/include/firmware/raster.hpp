#pragma once

// The settings with which a boot script makes the bridge take row-major frames in place of records.
// They are part of bitstream format 2, and no part of the protocol: a host cannot make them.

#include <cstdint>

namespace icelcd::firmware::raster {

/// The gateware counts dots and rows in 8 bits.
inline constexpr int max_side = 256;

/// After so long with no data, the next byte starts a frame. It is well above the pauses that a
/// busy bus puts inside a transfer, and below those between frames at 100 a second.
inline constexpr int gap_ms = 8;

namespace setting {
inline constexpr std::uint8_t mode = 0x10;
inline constexpr std::uint8_t last_byte = 0x11;  ///< Of a row.
inline constexpr std::uint8_t last_row = 0x12;

// Each of these is plus the chip's number. A band is eight rows of the upright module.
inline constexpr std::uint8_t top_band = 0x20;
inline constexpr std::uint8_t first_column = 0x24;
inline constexpr std::uint8_t column_count = 0x28;  ///< Zero if there is no such chip.
inline constexpr std::uint8_t first_x = 0x2C;       ///< The frame's dot for the first column.
inline constexpr std::uint8_t leftwards = 0x30;     ///< Each further column is a dot to the left.
}  // namespace setting

namespace mode_bit {
inline constexpr int enabled = 0;
inline constexpr int zero_is_on = 1;
inline constexpr int bottom_up = 2;  ///< The frame's first row is the module's last.
}  // namespace mode_bit

}  // namespace icelcd::firmware::raster
