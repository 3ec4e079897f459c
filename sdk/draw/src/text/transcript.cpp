#include "text/transcript.hpp"

#include <optional>

namespace icelcd::draw {
namespace {

constexpr char32_t next_line = U'\x85';
constexpr char32_t line_separator = U'\u2028';
constexpr char32_t paragraph_separator = U'\u2029';
constexpr char32_t byte_order_mark = U'\uFEFF';

bool is_control(char32_t character) {
  constexpr char32_t no_break_space = U'\u00A0';
  return character < U' ' || (character > U'~' && character < no_break_space);
}

}  // namespace

void Transcript::write(std::u32string_view characters) {
  for (const char32_t character : characters) {
    if (const std::optional<char32_t> passed = escapes_.pass(character)) {
      take(*passed);
    }
  }
}

void Transcript::take(char32_t character) {
  switch (character) {
    case U'\n':
    case U'\v':
    case next_line:
    case line_separator:
    case paragraph_separator:
      if (cursor_ != Cursor::start_of_line) {
        settle_cursor();
      }
      cursor_ = Cursor::next_line;
      break;
    case U'\r':
      if (cursor_ == Cursor::end_of_line) {
        cursor_ = Cursor::start_of_line;
      }
      break;
    case U'\b':
      if (cursor_ == Cursor::end_of_line && !lines_.back().empty()) {
        lines_.back().pop_back();
      }
      break;
    case U'\f':
      cursor_ = Cursor::next_page;
      break;
    case byte_order_mark:
      break;
    default:
      if (character == U'\t' || !is_control(character)) {
        print(character);
      }
  }
}

void Transcript::print(char32_t character) {
  if (cursor_ == Cursor::end_of_line && lines_.back().size() == limits_.line_length) {
    cursor_ = Cursor::next_line;
  }
  settle_cursor();
  lines_.back() += character;
}

void Transcript::settle_cursor() {
  switch (cursor_) {
    case Cursor::end_of_line:
      break;
    case Cursor::start_of_line:
      lines_.back().clear();
      break;
    case Cursor::next_line:
      lines_.emplace_back();
      break;
    case Cursor::next_page:
      lines_.assign(1, {});
      break;
  }
  if (lines_.size() > limits_.lines) {
    lines_.pop_front();
  }
  cursor_ = Cursor::end_of_line;
}

}  // namespace icelcd::draw
