#include "firmware/bytes.hpp"

namespace icelcd::firmware {

Fields& Fields::append(std::span<const std::uint8_t> bytes) {
  bytes_.insert(bytes_.end(), bytes.begin(), bytes.end());
  return *this;
}

Fields& Fields::number(std::size_t value, std::size_t size) {
  for (std::size_t i = 0; i < size; ++i) {
    bytes_.push_back(static_cast<std::uint8_t>(value >> (8 * i)));
  }
  return *this;
}

}  // namespace icelcd::firmware
