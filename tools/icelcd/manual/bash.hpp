#pragma once

#include <string>

#include "commands/command.hpp"

namespace icelcd::cli::bash {

/// The assignments that fill the tables of completion.bash. All commands take `shared`.
[[nodiscard]] std::string fill_tables(const Parameters& shared, const Commands& commands);

}  // namespace icelcd::cli::bash
