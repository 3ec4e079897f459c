#include "manual/fish.hpp"

#include <vector>

#include "manual/shell_words.hpp"

namespace icelcd::cli::fish {
namespace {

std::string in_quotes(const std::string& text) {
  return '\'' + with_backslashes(text, "\\'") + '\'';
}

std::string completion(const std::string& condition, const Parameter& parameter) {
  std::string line = "complete icelcd --condition " + in_quotes(condition);
  if (!parameter.is_argument()) {
    line += " --long-option " + parameter.name.substr(parameter.name.find_first_not_of('-'));
    line += " --description " + in_quotes(parameter.help);
  }
  if (!parameter.value_name.empty()) {
    line += " --require-parameter";
  }
  if (!parameter.suggestions.empty()) {
    line += " --arguments " + in_quotes(join_words(parameter.suggestions));
  }
  return line + (offers_files(parameter) ? " --force-files\n" : " --no-files\n");
}

}  // namespace

std::string list_options_with_values(const Parameters& parameters) {
  std::vector<std::string> options;
  for (const Parameter& parameter : parameters) {
    if (!parameter.value_name.empty()) {
      options.push_back(parameter.name);
    }
  }
  return "    set --local options_with_values " + join_words(options) + '\n';
}

std::string describe(const Parameters& shared, const Commands& commands) {
  std::string text;
  for (const Parameter& parameter : shared) {
    text += completion("true", parameter);
  }
  for (const auto& command : commands) {
    const Command::Help help = command->help();
    text += "complete icelcd --condition __icelcd_lacks_command --arguments " + help.name +
            " --description " + in_quotes(help.summary) + '\n';
    for (const Parameter& parameter : command->parameters()) {
      text += completion("__icelcd_has_command " + help.name, parameter);
    }
  }
  return text;
}

}  // namespace icelcd::cli::fish
