#pragma once

#include <algorithm>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "decode/bad_picture.hpp"

namespace icelcd::draw {

/// Reads forwards, and throws BadPicture at the end of the bytes.
class Cursor {
 public:
  explicit Cursor(std::string_view bytes) : rest_(bytes) {}

  std::string_view take(std::size_t count) {
    if (count > rest_.size()) {
      throw BadPicture::cut_short();
    }
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  void skip_to(char wanted) { take(rest_.find(wanted)); }

  int byte() { return static_cast<std::uint8_t>(take(1).front()); }

  int big_endian(int bytes) { return to_number(take(bytes)); }

  int little_endian(int bytes) {
    const std::string_view number = take(bytes);
    return to_number(std::string(number.rbegin(), number.rend()));
  }

  [[nodiscard]] std::string_view rest() const { return rest_; }

 private:
  // Saturates: a length or size that large is refused in any case.
  static int to_number(std::string_view highest_first) {
    std::int64_t number = 0;
    for (const char byte : highest_first) {
      number = (number << CHAR_BIT) | static_cast<std::uint8_t>(byte);
    }
    return static_cast<int>(std::min<std::int64_t>(number, INT_MAX));
  }

  std::string_view rest_;
};

}  // namespace icelcd::draw
