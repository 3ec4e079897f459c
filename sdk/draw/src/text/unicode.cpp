#include "text/unicode.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>
#include <utility>

namespace icelcd::draw::unicode {
namespace {

utf8proc_int32_t code_of(char32_t character) {
  return static_cast<utf8proc_int32_t>(character);
}

utf8proc_category_t category_of(char32_t character) {
  return utf8proc_category(code_of(character));
}

bool is_quotation_mark(utf8proc_int32_t code) {
  const utf8proc_category_t category = utf8proc_category(code);
  return category == UTF8PROC_CATEGORY_PI || category == UTF8PROC_CATEGORY_PF;
}

}  // namespace

bool is_blank(char32_t character) {
  constexpr char32_t empty_braille_cell = U'\u2800';
  return category_of(character) == UTF8PROC_CATEGORY_ZS || character == empty_braille_cell;
}

bool is_mark(char32_t character) {
  const utf8proc_category_t category = category_of(character);
  return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_MC ||
         category == UTF8PROC_CATEGORY_ME;
}

bool is_invisible(char32_t character) {
  return utf8proc_get_property(code_of(character))->ignorable != 0;
}

bool needs_shaping(char32_t character) {
  constexpr std::array<std::pair<char32_t, char32_t>, 3> scripts = {{
      {U'\u0900', U'\u0DFF'},  // Devanagari to Sinhala.
      {U'\u0F00', U'\u109F'},  // Tibetan and Myanmar.
      {U'\u1780', U'\u18AF'},  // Khmer and Mongolian.
  }};
  const auto holds_it = [character](const auto& script) {
    return character >= script.first && character <= script.second;
  };
  const int direction = utf8proc_get_property(code_of(character))->bidi_class;
  return direction == UTF8PROC_BIDI_CLASS_R || direction == UTF8PROC_BIDI_CLASS_AL ||
         std::ranges::any_of(scripts, holds_it);
}

std::string to_utf8(char32_t character) {
  std::array<utf8proc_uint8_t, sizeof character> bytes{};
  return {bytes.begin(), bytes.begin() + utf8proc_encode_char(code_of(character), bytes.data())};
}

std::vector<std::u32string_view> graphemes(std::u32string_view text) {
  std::vector<std::u32string_view> found;
  utf8proc_int32_t state = 0;
  std::size_t start = 0;
  for (std::size_t end = 1; end <= text.size(); ++end) {
    if (end == text.size() ||
        utf8proc_grapheme_break_stateful(code_of(text[end - 1]), code_of(text[end]), &state)) {
      found.push_back(text.substr(start, end - start));
      start = end;
    }
  }
  return found;
}

std::u32string composed(std::u32string_view grapheme) {
  std::vector<utf8proc_int32_t> codes(grapheme.begin(), grapheme.end());
  const auto options = static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_STABLE);
  const utf8proc_ssize_t length =
      utf8proc_normalize_utf32(codes.data(), std::ssize(codes), options);
  return length > 0 ? std::u32string(codes.begin(), codes.begin() + length)
                    : std::u32string(grapheme);
}

std::u32string plain_form(char32_t character) {
  constexpr std::size_t longest_decomposition = 18;  // That of U+FDFA.
  std::array<utf8proc_int32_t, longest_decomposition> codes{};
  const auto options = static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT |
                                                      UTF8PROC_STRIPMARK | UTF8PROC_LUMP);
  const utf8proc_ssize_t length = utf8proc_decompose_char(
      code_of(character), codes.data(), std::ssize(codes), options, /*last_boundclass=*/nullptr);
  if (length < 0 || length > std::ssize(codes)) {
    return {};
  }
  // utf8proc has turned single quotation marks into ASCII, but not double ones.
  if (length == 1 && is_quotation_mark(codes.front())) {
    return U"\"";
  }
  return {codes.begin(), codes.begin() + length};
}

}  // namespace icelcd::draw::unicode
