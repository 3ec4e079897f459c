#include "firmware/bytes.hpp"

#include <stdexcept>

namespace icelcd::firmware {

Fields& Fields::append(std::span<const std::uint8_t> bytes) {
  bytes_.insert(bytes_.end(), bytes.begin(), bytes.end());
  return *this;
}

Fields& Fields::text(std::string_view text) {
  return u16(text.size()).append(Bytes(text.begin(), text.end()));
}

Fields& Fields::number(std::size_t value, std::size_t size) {
  for (std::size_t i = 0; i < size; ++i) {
    bytes_.push_back(static_cast<std::uint8_t>(value >> (8 * i)));
  }
  return *this;
}

std::uint16_t FieldReader::u16() {
  const auto field = take(sizeof(std::uint16_t));
  return static_cast<std::uint16_t>(field[0] | field[1] << 8);
}

Bytes FieldReader::bytes(std::size_t count) {
  const auto field = take(count);
  return {field.begin(), field.end()};
}

std::string FieldReader::text() {
  const auto field = take(u16());
  return {field.begin(), field.end()};
}

std::span<const std::uint8_t> FieldReader::take(std::size_t count) {
  if (count > remaining()) {
    throw std::out_of_range("a field runs past the end");
  }
  const auto field = bytes_.subspan(position_, count);
  position_ += count;
  return field;
}

}  // namespace icelcd::firmware
