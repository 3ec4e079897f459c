#pragma once

#include <string>
#include <string_view>
#include <vector>

// What utf8proc knows about characters.
namespace icelcd::draw::unicode {

inline constexpr char32_t replacement = U'\uFFFD';

/// A space of any kind.
[[nodiscard]] bool is_blank(char32_t character);
/// An accent or the like, which belongs to the character before it.
[[nodiscard]] bool is_mark(char32_t character);
/// A byte-order mark, a joiner, a soft hyphen or the like, which takes no room.
[[nodiscard]] bool is_invisible(char32_t character);
/// Of a script whose letters run from right to left, or change their order or form in a word.
[[nodiscard]] bool needs_shaping(char32_t character);

[[nodiscard]] std::string to_utf8(char32_t character);

/// Splits text into what a reader sees as single characters (UAX #29).
[[nodiscard]] std::vector<std::u32string_view> graphemes(std::u32string_view text);
/// With accents joined to their letters, where Unicode has a character for the pair.
[[nodiscard]] std::u32string composed(std::u32string_view grapheme);
/// Without accents, ligatures or typographer's quotes and dashes.
[[nodiscard]] std::u32string plain_form(char32_t character);

}  // namespace icelcd::draw::unicode
