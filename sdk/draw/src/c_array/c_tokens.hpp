#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace icelcd::draw {

/// Splits C source into words, comments, strings and single punctuation marks.
class CTokens {
 public:
  explicit CTokens(std::string_view text) : rest_(text) {}

  /// Empty at the end.
  std::string_view next();

 private:
  [[nodiscard]] std::size_t next_length() const;

  std::string_view rest_;
};

[[nodiscard]] bool is_comment(std::string_view token);
/// By its prefix alone.
[[nodiscard]] bool is_binary_literal(std::string_view token);
/// Decimal, octal, hexadecimal or binary as in C, or as Arduino's B01010101.
[[nodiscard]] std::optional<int> value_of_literal(std::string_view token);

}  // namespace icelcd::draw
