#pragma once

#include <cstdint>
#include <span>

namespace icelcd::firmware {

/// CRC-16-CCITT, as an iCE40 computes it while it is configured.
[[nodiscard]] std::uint16_t crc16(std::span<const std::uint8_t> bytes) noexcept;

}  // namespace icelcd::firmware
