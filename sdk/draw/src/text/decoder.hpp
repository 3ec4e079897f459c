#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "text/charset.hpp"

namespace icelcd::draw {

/// Turns bytes into characters, however the bytes are split between calls.
///
/// Unless an encoding is named or the byte-order mark of UTF-16 begins them, each line is judged
/// by itself to be UTF-8 or Charset::legacy(). What is invalid becomes U+FFFD.
class TextDecoder {
 public:
  /// Throws Error (invalid_argument) for an encoding that iconv does not know.
  explicit TextDecoder(const std::string& encoding = {});

  /// The characters that are now certain.
  [[nodiscard]] std::u32string decode(std::string_view bytes);
  /// Those of the unfinished line that follow them, as far as one can tell so far.
  [[nodiscard]] std::u32string preview() const;
  /// The rest, when no more bytes will come.
  [[nodiscard]] std::u32string finish();

 private:
  /// Returns false while there are too few bytes to tell.
  [[nodiscard]] bool look_for_mark();
  std::size_t decode_lines(std::u32string& text);

  std::optional<Charset> charset_;
  bool is_at_start_ = true;
  std::int64_t evidence_of_utf8_ = 0;
  std::string pending_;
};

}  // namespace icelcd::draw
