#include "manual/zsh.hpp"

#include "manual/shell_words.hpp"

namespace icelcd::cli::zsh {
namespace {

std::string quoted_line(const std::string& text) {
  return "    \"" + with_backslashes(text, "\\\"$`") + "\"\n";
}

/// Brackets and colons divide a specification into its fields.
std::string field(const std::string& text) {
  return with_backslashes(text, "\\[]:");
}

std::string action(const Parameter& parameter) {
  const std::string words = field(join_words(parameter.suggestions));
  if (offers_files(parameter)) {
    return words.empty() ? "_files" : " _icelcd_words_or_files " + words;
  }
  return words.empty() ? " " : '(' + words + ')';
}

std::string specification(const Parameter& parameter) {
  const std::string repetition = parameter.repeatable ? "*" : "";
  if (parameter.is_argument()) {
    return repetition + ':' + parameter.name + ':' + action(parameter);
  }
  const std::string option = repetition + parameter.name;
  const std::string help = '[' + field(parameter.help) + ']';
  if (parameter.value_name.empty()) {
    return option + help;
  }
  return option + '=' + help + ':' + field(parameter.value_name) + ':' + action(parameter);
}

}  // namespace

std::string specify(const Parameters& parameters) {
  std::string text;
  for (const Parameter& parameter : parameters) {
    text += quoted_line(specification(parameter));
  }
  return text;
}

std::string specify(const Commands& commands) {
  std::string text;
  for (const auto& command : commands) {
    text += "  " + command->help().name + ") own=(\n" + specify(command->parameters()) + "  ) ;;\n";
  }
  return text;
}

std::string summarise(const Commands& commands) {
  std::string text;
  for (const auto& command : commands) {
    const Command::Help help = command->help();
    text += quoted_line(help.name + ':' + help.summary);
  }
  return text;
}

}  // namespace icelcd::cli::zsh
