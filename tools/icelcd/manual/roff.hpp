#pragma once

#include <string>

#include "commands/command.hpp"

/// Parts of the manual page, in the macros of man(7).
namespace icelcd::cli::roff {

[[nodiscard]] std::string describe(const Commands& commands);
[[nodiscard]] std::string describe(const Parameters& parameters);

}  // namespace icelcd::cli::roff
