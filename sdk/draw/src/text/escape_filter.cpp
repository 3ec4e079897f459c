#include "text/escape_filter.hpp"

#include <string_view>
#include <utility>

namespace icelcd::draw {
namespace {

constexpr char32_t escape = U'\x1B';
constexpr std::u32string_view control_string_openers = U"]PX^_";

bool is_printable_ascii(char32_t character) {
  return character >= U' ' && character <= U'~';
}

bool is_intermediate(char32_t character) {
  return character >= U' ' && character <= U'/';
}

}  // namespace

std::optional<char32_t> EscapeFilter::pass(char32_t character) noexcept {
  if (character == escape) {
    state_ = State::escape;
    return std::nullopt;
  }
  // A line break ends even a control string, so that a stray escape cannot hide the rest of a log.
  if (state_ == State::control_string && character != U'\n' && character != U'\a') {
    return std::nullopt;
  }
  if (state_ == State::text || !is_printable_ascii(character)) {
    state_ = State::text;
    is_at_home_ = false;
    return character;
  }
  if (state_ == State::escape) {
    return after_escape(character);
  }
  if (state_ == State::control_sequence) {
    return in_control_sequence(character);
  }
  if (!is_intermediate(character)) {
    state_ = State::text;
  }
  return std::nullopt;
}

std::optional<char32_t> EscapeFilter::after_escape(char32_t character) noexcept {
  constexpr char32_t reset = U'c';
  previous_ = character;
  if (character == U'[') {
    state_ = State::control_sequence;
  } else if (control_string_openers.find(character) != std::u32string_view::npos) {
    state_ = State::control_string;
  } else {
    state_ = is_intermediate(character) ? State::intermediate : State::text;
  }
  return character == reset ? std::optional(U'\f') : std::nullopt;
}

std::optional<char32_t> EscapeFilter::in_control_sequence(char32_t character) noexcept {
  constexpr char32_t first_final = U'@';
  constexpr char32_t move_cursor = U'H';
  constexpr char32_t erase_in_page = U'J';
  constexpr char32_t whole_page = U'2';

  const char32_t parameter = std::exchange(previous_, character);
  if (character < first_final) {
    return std::nullopt;
  }
  state_ = State::text;
  if (character == move_cursor) {
    is_at_home_ = parameter == U'[';
  }
  const bool clears = character == erase_in_page && (parameter == whole_page || is_at_home_);
  return clears ? std::optional(U'\f') : std::nullopt;
}

}  // namespace icelcd::draw
