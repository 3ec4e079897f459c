#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace icelcd::cli {

/// The command line is wrong, so nothing was tried.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A flag, an option or an argument. As plain data it keeps CLI11, which is slow to compile, out of
/// every file but the parser.
struct Parameter {
  std::string name;        ///< "--fit" is an option; "FILE" is an argument.
  std::string value_name;  ///< What --help calls an option's value; empty for a flag.
  std::string help;
  /// Stores the value. Throws UsageError or Error for a bad one.
  std::function<void(const std::string& value)> take;
  /// Every value is taken, in order, and not just the last.
  bool repeatable = false;
  /// An argument that may be left out.
  bool optional = false;
  /// Values for the shell to offer. It also offers files if `value_name` has "FILE" in it.
  std::vector<std::string> suggestions;

  [[nodiscard]] bool is_argument() const { return !name.starts_with('-'); }
};

using Parameters = std::vector<Parameter>;

[[nodiscard]] Parameter flag(std::string name, std::string help, bool& target);
[[nodiscard]] Parameter output_file(std::string name, std::string help,
                                    std::optional<std::filesystem::path>& target);

// All that follows takes any spelling that standard_spelling() does, and throws UsageError.

/// All of `text` must be a number from `min` to `max`. A comma may be its decimal point.
[[nodiscard]] int parse_integer(std::string_view text, int min, int max);
[[nodiscard]] double parse_decimal(std::string_view text, int min, int max);
/// From 0 to 100, with a percent sign or without. Returns it as a share of 1.
[[nodiscard]] double parse_percentage(std::string_view text);
/// Which of `words` it is.
[[nodiscard]] std::size_t parse_keyword(std::string_view text,
                                        const std::vector<std::string>& words);

/// "a, b or c".
[[nodiscard]] std::string list_alternatives(const std::vector<std::string>& words);

/// An option whose value is one of a few words. What `target` holds now is the default.
template <typename Value>
[[nodiscard]] Parameter choice(const std::string& name, const std::string& help, Value& target,
                               const std::vector<std::pair<std::string, Value>>& choices) {
  std::vector<std::string> words;
  std::string default_word;
  for (const auto& [word, value] : choices) {
    words.push_back(word);
    if (value == target && default_word.empty()) {
      default_word = word;
    }
  }
  auto take = [&target, choices, words](const std::string& text) {
    target = choices[parse_keyword(text, words)].second;
  };
  return {.name = name,
          .value_name = "HOW",
          .help = help + ": " + list_alternatives(words) + " (default: " + default_word + ")",
          .take = std::move(take),
          .suggestions = words};
}

}  // namespace icelcd::cli
