#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "commands/command.hpp"
#include "syntax/options.hpp"

namespace icelcd::cli {

/// A command that has taken its parameters, and is ready to run.
struct Invocation {
  Command* command;
  Options options;
};

/// The answer to --help or --version.
struct Answer {
  std::string text;
};

/// `arguments` are those after the program's name. `default_panel` is called only for a command
/// that is to run without --panel. Throws UsageError, or Error for a bad profile.
[[nodiscard]] std::variant<Invocation, Answer> parse_command_line(
    const std::vector<std::string>& arguments, const Commands& commands,
    const std::function<std::optional<Panel>()>& default_panel);

}  // namespace icelcd::cli
