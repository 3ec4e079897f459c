#include "crc.hpp"

namespace icelcd::firmware {

std::uint16_t crc16(std::span<const std::uint8_t> bytes) noexcept {
  constexpr unsigned initial_value = 0xFFFF;
  constexpr unsigned polynomial = 0x1021;
  constexpr unsigned top_bit = 0x8000;

  unsigned crc = initial_value;
  for (const unsigned byte : bytes) {
    crc ^= byte << 8;
    for (int bit = 0; bit < 8; ++bit) {
      crc = (crc & top_bit) != 0 ? (crc << 1) ^ polynomial : crc << 1;
    }
  }
  return static_cast<std::uint16_t>(crc);
}

}  // namespace icelcd::firmware
