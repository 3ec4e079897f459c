#include "manual/roff.hpp"

#include <string_view>
#include <vector>

namespace icelcd::cli::roff {
namespace {

/// One line that roff prints as it stands, so that a reader can search for it and paste it.
std::string escaped(std::string_view text) {
  std::string line = "\\&";  // Or a leading full stop would begin a request.
  for (const char character : text) {
    switch (character) {
      case '\n':
        line += ' ';
        break;
      case '\\':
        line += "\\e";
        break;
      case '-':
        line += "\\-";
        break;
      case '\'':
        line += "\\(aq";
        break;
      case '"':
        line += "\\(dq";
        break;
      case '~':
        line += "\\(ti";
        break;
      default:
        line += character;
    }
  }
  return line;
}

std::string bold(std::string_view text) {
  return "\\fB" + escaped(text) + "\\fR";
}

std::string italic(std::string_view text) {
  return "\\fI" + escaped(text) + "\\fR";
}

std::string heading_of(const Parameter& parameter) {
  if (parameter.is_argument()) {
    const std::string name = italic(parameter.name) + (parameter.repeatable ? " ..." : "");
    return parameter.optional ? '[' + name + ']' : name;
  }
  if (parameter.value_name.empty()) {
    return bold(parameter.name);
  }
  return bold(parameter.name) + ' ' + italic(parameter.value_name);
}

std::string list_examples(const std::vector<std::string>& examples) {
  std::string text = ".PP\n.RS\n.EX\n";
  for (const std::string& example : examples) {
    text += escaped(example) + '\n';
  }
  return text + ".EE\n.RE\n";
}

}  // namespace

std::string describe(const Commands& commands) {
  std::string text;
  for (const auto& command : commands) {
    const Command::Help help = command->help();
    text += ".SS " + escaped(help.name) + '\n';
    text += escaped(help.summary) + ".\n";
    text += describe(command->parameters());
    text += list_examples(help.examples);
  }
  return text;
}

std::string describe(const Parameters& parameters) {
  std::string text;
  for (const Parameter& parameter : parameters) {
    text += ".TP\n" + heading_of(parameter) + '\n';
    text += escaped(parameter.help) + ".\n";
  }
  return text;
}

}  // namespace icelcd::cli::roff
