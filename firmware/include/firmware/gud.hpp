#pragma once

// The personality that Linux's driver for generic USB displays takes. docs/gud.md explains it.

#include <cstdint>

#include "firmware/bytes.hpp"

namespace icelcd::firmware::gud {

inline constexpr std::uint16_t vendor_id = 0x1D50;
inline constexpr std::uint16_t product_id = 0x614D;
inline constexpr int max_brightness = 100;

/// A compiled native table, changed to be that of a display of this size. Its release, strings and
/// standard requests stay, and so do the vendor requests that need no stream.
[[nodiscard]] Bytes table_from(const Bytes& native_table, int width, int height);

/// The backlight's duty for each brightness up to max_brightness.
[[nodiscard]] Bytes backlight_duties();

}  // namespace icelcd::firmware::gud
