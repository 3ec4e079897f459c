#include "syntax/parameter.hpp"

#include <algorithm>
#include <charconv>
#include <system_error>

#include "syntax/spelling.hpp"

namespace icelcd::cli {
namespace {

template <typename Number>
std::optional<Number> read_number(std::string text, int min, int max) {
  std::ranges::replace(text, ',', '.');
  Number number{};
  const char* const end = text.data() + text.size();
  const auto [stop, error] =
      std::from_chars(text.data() + (text.starts_with('+') ? 1 : 0), end, number);
  const bool in_range = number >= min && number <= max;
  return error == std::errc{} && stop == end && in_range ? std::optional(number) : std::nullopt;
}

/// Such as 1,000, if both 1 and 1000 would do.
bool may_group_thousands(std::string text, int min, int max) {
  constexpr std::string_view one_group = ",000";
  const std::size_t comma = text.find(',');
  if (comma == std::string::npos || text.size() - comma != one_group.size() || text[0] == '0') {
    return false;
  }
  return read_number<int>(text.erase(comma, 1), min, max).has_value();
}

template <typename Number>
Number parse_number(std::string_view typed, int min, int max, const std::string& kind) {
  const std::string text = standard_spelling(typed);
  const std::string quoted = "'" + std::string(typed) + "'";
  const std::optional<Number> number = read_number<Number>(text, min, max);
  if (!number) {
    throw UsageError(quoted + " is not " + kind + " from " + std::to_string(min) + " to " +
                     std::to_string(max));
  }
  if (may_group_thousands(text, min, max)) {
    throw UsageError(quoted + " can be read in two ways, so leave out the comma or use a point");
  }
  return *number;
}

}  // namespace

Parameter flag(std::string name, std::string help, bool& target) {
  return {.name = std::move(name),
          .help = std::move(help),
          .take = [&target](const std::string& /*value*/) { target = true; }};
}

int parse_integer(std::string_view text, int min, int max) {
  return parse_number<int>(text, min, max, "a whole number");
}

double parse_decimal(std::string_view text, int min, int max) {
  return parse_number<double>(text, min, max, "a number");
}

double parse_percentage(std::string_view text) {
  constexpr int whole = 100;
  if (text.ends_with('%')) {
    text.remove_suffix(1);
  }
  return parse_decimal(text, 0, whole) / whole;
}

std::size_t parse_keyword(std::string_view text, const std::vector<std::string>& words) {
  const auto found = std::ranges::find(words, standard_spelling(text));
  if (found == words.end()) {
    throw UsageError("'" + std::string(text) + "' is not " + list_alternatives(words) +
                     suggestion(text, words));
  }
  return found - words.begin();
}

std::string list_alternatives(const std::vector<std::string>& words) {
  std::string text;
  for (std::size_t index = 0; index < words.size(); ++index) {
    if (index > 0) {
      text += index + 1 == words.size() ? " or " : ", ";
    }
    text += words[index];
  }
  return text;
}

Parameter output_file(std::string name, std::string help,
                      std::optional<std::filesystem::path>& target) {
  auto take = [&target](const std::string& path) {
    if (path.empty()) {
      throw UsageError("the file's name is empty");
    }
    target = path;
  };
  return {std::move(name), "FILE", std::move(help), take};
}

}  // namespace icelcd::cli
