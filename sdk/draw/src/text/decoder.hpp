#pragma once

#include <string>
#include <string_view>

namespace icelcd::draw {

/// Turns bytes into characters, however the bytes are split between calls. They are UTF-8 unless
/// they begin with the byte-order mark of UTF-16. What is invalid becomes U+FFFD.
class TextDecoder {
 public:
  [[nodiscard]] std::u32string decode(std::string_view bytes);
  /// Whether the last bytes were only the start of a character.
  [[nodiscard]] bool is_within_character() const noexcept { return !pending_.empty(); }

 private:
  enum class Encoding { unknown, utf8, utf16_little_endian, utf16_big_endian };

  void detect_encoding();

  Encoding encoding_ = Encoding::unknown;
  std::string pending_;
};

}  // namespace icelcd::draw
