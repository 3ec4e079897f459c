#pragma once

// A chip shows RAM row (y + start line) mod 64 in row y. A picture that has moved up or down is
// therefore mostly in the RAM already, at another start line.

#include <cstddef>

#include "picture/ram_image.hpp"

namespace icelcd {

/// The RAM that looks like `picture` when the start line is `line`.
[[nodiscard]] RamImage for_start_line(const RamImage& picture, int line,
                                      std::size_t chip_count) noexcept;

/// The start line at which `ram` needs few writes to look like `picture`; `current` unless another
/// is clearly better.
[[nodiscard]] int choose_start_line(const RamImage& picture, const RamImage& ram, int current,
                                    std::size_t chip_count) noexcept;

}  // namespace icelcd
