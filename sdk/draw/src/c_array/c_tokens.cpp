#include "c_array/c_tokens.hpp"

#include <algorithm>
#include <charconv>
#include <system_error>

#include "decode/text.hpp"

namespace icelcd::draw {
namespace {

bool is_word_character(char character) {
  return is_digit(character) || is_letter(character) || character == '_';
}

}  // namespace

std::string_view CTokens::next() {
  rest_ = {std::ranges::find_if_not(rest_, is_space), rest_.end()};
  const std::string_view token = rest_.substr(0, next_length());
  rest_.remove_prefix(token.size());
  return token;
}

std::size_t CTokens::next_length() const {
  if (rest_.starts_with("/*")) {
    return std::min(rest_.find("*/", 2), rest_.size()) + 2;
  }
  if (rest_.starts_with("//")) {
    return std::ranges::find_if(rest_, is_line_end) - rest_.begin();
  }
  if (rest_.starts_with('"')) {
    const auto ends_string = [](char character) {
      return character == '"' || is_line_end(character);
    };
    return std::find_if(rest_.begin() + 1, rest_.end(), ends_string) - rest_.begin() + 1;
  }
  return std::max<std::size_t>(std::ranges::find_if_not(rest_, is_word_character) - rest_.begin(),
                               1);
}

bool is_comment(std::string_view token) {
  return token.starts_with("/*") || token.starts_with("//");
}

bool is_binary_literal(std::string_view token) {
  return token.starts_with("0b") || token.starts_with("0B") || token.starts_with('B');
}

std::optional<int> value_of_literal(std::string_view token) {
  constexpr int binary = 2;
  constexpr int octal = 8;
  int base = decimal;
  if (token.starts_with("0x") || token.starts_with("0X")) {
    base = hexadecimal;
    token.remove_prefix(2);
  } else if (is_binary_literal(token)) {
    base = binary;
    token.remove_prefix(token.front() == 'B' ? 1 : 2);
  } else if (token.starts_with('0')) {
    base = octal;
  }
  int value = 0;
  const auto [end, error] = std::from_chars(token.data(), token.data() + token.size(), value, base);
  const std::string_view suffix(end, token.data() + token.size());
  const bool is_whole =
      error == std::errc() && suffix.find_first_not_of("uUlL") == std::string_view::npos;
  return is_whole ? std::optional(value) : std::nullopt;
}

}  // namespace icelcd::draw
