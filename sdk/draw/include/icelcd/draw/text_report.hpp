#pragma once

#include <optional>
#include <string>

namespace icelcd::draw {

/// How the dots differ from the text, if at all.
struct TextReport {
  /// The character that stands for a byte which is invalid in the text's encoding.
  static constexpr char32_t bad_byte = U'\uFFFD';

  /// The first character for which a box or a plainer form stands.
  std::optional<char32_t> missing;
  /// The first that is drawn by itself, left to right, though its script is not written so.
  std::optional<char32_t> unshaped;
  bool is_too_wide = false;
  bool is_too_tall = false;

  friend bool operator==(const TextReport&, const TextReport&) = default;
};

/// For a message, such as "'é' (U+00E9)".
[[nodiscard]] std::string describe_character(char32_t character);

}  // namespace icelcd::draw
