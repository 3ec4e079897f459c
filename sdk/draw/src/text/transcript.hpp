#pragma once

#include <cstddef>
#include <deque>
#include <string>
#include <string_view>

#include "text/escape_filter.hpp"

namespace icelcd::draw {

using Lines = std::deque<std::u32string>;

/// The lines that a terminal would be left with, given these characters. Tabs are the only controls
/// in them.
class Transcript {
 public:
  struct Limits {
    std::size_t lines = std::u32string::npos;        ///< Older ones are forgotten.
    std::size_t line_length = std::u32string::npos;  ///< A longer one is broken.
  };

  explicit Transcript(Limits limits) : limits_(limits) {}

  void write(std::u32string_view characters);
  /// What is written next is another stream, so it continues no escape sequence.
  void finish() { escapes_ = {}; }

  /// A line break at the very end starts no line.
  [[nodiscard]] const Lines& lines() const noexcept { return lines_; }

 private:
  /// Where the next character goes. Moves wait for it, so the last row or page stays in view.
  enum class Cursor { end_of_line, start_of_line, next_line, next_page };

  void take(char32_t character);
  void print(char32_t character);
  void settle_cursor();

  Limits limits_;
  EscapeFilter escapes_;
  Lines lines_;
  Cursor cursor_ = Cursor::next_line;
};

}  // namespace icelcd::draw
