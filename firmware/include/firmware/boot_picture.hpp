#pragma once

#include "firmware/bytes.hpp"

namespace icelcd::firmware {

/// A length and that many bytes of records, which the bridge carries out before any from the host.
inline constexpr std::size_t boot_script_bytes = 256;

/// What the bridge draws at power-up: the RAM of all four chips, by chip, page and column.
[[nodiscard]] Bytes boot_picture();

}  // namespace icelcd::firmware
