#pragma once

#include <algorithm>
#include <string>
#include <string_view>

// For the formats that are text. Unlike <cctype>, none of this depends on the locale.
namespace icelcd::draw {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
constexpr std::string_view utf16_little_endian_mark = "\xFF\xFE";
constexpr std::string_view utf16_big_endian_mark = "\xFE\xFF";

constexpr int decimal = 10;
constexpr int hexadecimal = 16;

constexpr bool is_space(int character) {
  return character == ' ' || (character >= '\t' && character <= '\r');
}

constexpr bool is_line_end(int character) {
  return character == '\n' || character == '\r';
}

constexpr bool is_letter(int character) {
  return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}

constexpr bool is_digit(int character) {
  return character >= '0' && character <= '9';
}

inline std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& character : lower) {
    character = is_letter(character) ? static_cast<char>(character | ('a' - 'A')) : character;
  }
  return lower;
}

/// A file's name or contents must not break the line of a message or steer the terminal.
inline std::string printable(std::string text) {
  const auto is_control = [](unsigned char character) { return character < ' '; };
  std::ranges::replace_if(text, is_control, '?');
  return text;
}

}  // namespace icelcd::draw
