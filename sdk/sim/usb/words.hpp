#pragma once

// USB sends a 16-bit word with its low byte first (8.1).

#include <cstddef>
#include <cstdint>

#include "usb/packet.hpp"

namespace icelcd::sim::usb {

[[nodiscard]] inline std::uint16_t word_at(ByteView bytes, std::size_t offset) {
  return static_cast<std::uint16_t>(bytes[offset] | (bytes[offset + 1] << 8));
}

inline void append_word(Bytes& bytes, std::uint16_t word) {
  bytes.push_back(static_cast<std::uint8_t>(word));
  bytes.push_back(static_cast<std::uint8_t>(word >> 8));
}

}  // namespace icelcd::sim::usb
