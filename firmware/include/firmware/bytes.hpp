#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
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
  /// After its length, as a u16.
  Fields& text(std::string_view text);

  [[nodiscard]] const Bytes& bytes() const noexcept { return bytes_; }

 private:
  Fields& number(std::size_t value, std::size_t size);

  Bytes bytes_;
};

/// Takes such fields from the front of bytes that outlive it. Throws std::out_of_range at their
/// end.
class FieldReader {
 public:
  explicit FieldReader(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

  std::uint8_t u8() { return take(1).front(); }
  std::uint16_t u16();
  Bytes bytes(std::size_t count);
  std::string text();
  void skip(std::size_t count) { take(count); }

  [[nodiscard]] std::size_t position() const noexcept { return position_; }
  [[nodiscard]] std::size_t remaining() const noexcept { return bytes_.size() - position_; }

 private:
  std::span<const std::uint8_t> take(std::size_t count);

  std::span<const std::uint8_t> bytes_;
  std::size_t position_ = 0;
};

}  // namespace icelcd::firmware
