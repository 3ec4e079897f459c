#pragma once

#include <string>

#include "commands/command.hpp"

/// Parts of completion.zsh.
namespace icelcd::cli::zsh {

/// A specification for _arguments on each line.
[[nodiscard]] std::string specify(const Parameters& parameters);
/// The branches of a `case` on a command's name, which set `own` to its specifications.
[[nodiscard]] std::string specify(const Commands& commands);
/// An entry for _describe on each line.
[[nodiscard]] std::string summarise(const Commands& commands);

}  // namespace icelcd::cli::zsh
