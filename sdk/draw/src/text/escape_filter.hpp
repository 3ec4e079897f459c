#pragma once

#include <optional>

namespace icelcd::draw {

/// Takes a terminal's escape sequences (ECMA-48) out of text.
class EscapeFilter {
 public:
  /// Nothing for a part of a sequence, except that one which clears the screen gives a form feed.
  [[nodiscard]] std::optional<char32_t> pass(char32_t character) noexcept;

 private:
  enum class State { text, escape, intermediate, control_sequence, control_string };

  [[nodiscard]] std::optional<char32_t> after_escape(char32_t character) noexcept;
  [[nodiscard]] std::optional<char32_t> in_control_sequence(char32_t character) noexcept;

  State state_ = State::text;
  char32_t previous_ = 0;
  bool is_at_home_ = false;  // The cursor was sent to the top left, and no text has come since.
};

}  // namespace icelcd::draw
