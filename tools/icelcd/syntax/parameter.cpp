#include "syntax/parameter.hpp"

#include <charconv>
#include <cstddef>
#include <system_error>

namespace icelcd::cli {
namespace {

template <typename Number>
Number parse_number(std::string_view text, int min, int max, const std::string& kind) {
  Number number{};
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  const bool in_range = number >= min && number <= max;
  if (error != std::errc{} || stop != end || !in_range) {
    throw UsageError("'" + std::string(text) + "' is not " + kind + " from " + std::to_string(min) +
                     " to " + std::to_string(max));
  }
  return number;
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
