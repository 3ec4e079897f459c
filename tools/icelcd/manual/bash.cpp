#include "manual/bash.hpp"

#include <vector>

#include "manual/shell_words.hpp"

namespace icelcd::cli::bash {
namespace {

using Words = std::vector<std::string>;

std::string assignment(const std::string& table, const std::string& key, const Words& words) {
  return "  " + table + "['" + key + "']='" + join_words(words) + "'\n";
}

std::string describe_options(const std::string& owner, const Parameters& parameters) {
  std::string text;
  Words options;
  for (const Parameter& parameter : parameters) {
    if (parameter.is_argument()) {
      continue;
    }
    options.push_back(parameter.name);
    const std::string key = owner + ' ' + parameter.name;
    if (!parameter.value_name.empty()) {
      text += assignment("value_names", key, {parameter.value_name});
    }
    if (!parameter.suggestions.empty()) {
      text += assignment("suggestions", key, parameter.suggestions);
    }
  }
  return text + assignment("options", owner, options);
}

}  // namespace

std::string fill_tables(const Parameters& shared, const Commands& commands) {
  std::string text = describe_options("icelcd", shared);
  for (const auto& command : commands) {
    text += describe_options(command->help().name, command->parameters());
  }
  return text;
}

}  // namespace icelcd::cli::bash
