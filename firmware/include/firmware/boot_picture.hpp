#pragma once

#include "firmware/bytes.hpp"

namespace icelcd::firmware {

/// What the bridge draws at power-up: the RAM of all four chips, by chip, page and column.
[[nodiscard]] Bytes boot_picture();

}  // namespace icelcd::firmware
