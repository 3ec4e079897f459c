#pragma once

#include <string>

#include "commands/command.hpp"

/// Parts of completion.fish.
namespace icelcd::cli::fish {

/// The assignment that fills `options_with_values`.
[[nodiscard]] std::string list_options_with_values(const Parameters& parameters);
/// The calls of `complete`. All commands take `shared`.
[[nodiscard]] std::string describe(const Parameters& shared, const Commands& commands);

}  // namespace icelcd::cli::fish
