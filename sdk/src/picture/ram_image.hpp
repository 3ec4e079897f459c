#pragma once

#include <array>
#include <cstdint>

#include "firmware/protocol.hpp"
#include "icelcd/frame.hpp"
#include "icelcd/panel.hpp"

namespace icelcd {

using RamPage = std::array<std::uint8_t, protocol::chip_columns>;
using ChipRam = std::array<RamPage, protocol::chip_pages>;
/// What the chips hold, by chip, page and column.
using RamImage = std::array<ChipRam, protocol::max_chips>;

/// How many of the chip's columns are on the glass.
[[nodiscard]] int visible_columns(const Panel::Chip& chip, const Panel& panel) noexcept;

/// The RAM that shows `frame`, which has the panel's size. RAM beyond the glass is light.
[[nodiscard]] RamImage ram_image(const Frame& frame, const Panel& panel) noexcept;

/// The frame that `image` shows with the start line at 0. A dot that no chip drives is off.
[[nodiscard]] Frame frame_of(const RamImage& image, const Panel& panel);

}  // namespace icelcd
