#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace icelcd::firmware {

using Bytes = std::vector<std::uint8_t>;

/// Lays out little-endian fields one after another, as USB descriptors have them.
class Fields {
 public:
  Fields& u8(std::size_t value) { return number(value, sizeof(std::uint8_t)); }
  Fields& u16(std::size_t value) { return number(value, sizeof(std::uint16_t)); }
  Fields& u32(std::size_t value) { return number(value, sizeof(std::uint32_t)); }
  Fields& append(std::span<const std::uint8_t> bytes);

  [[nodiscard]] const Bytes& bytes() const noexcept { return bytes_; }

 private:
  Fields& number(std::size_t value, std::size_t size);

  Bytes bytes_;
};

}  // namespace icelcd::firmware
