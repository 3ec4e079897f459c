#pragma once

#include <string>
#include <vector>

#include "icelcd/personality.hpp"

namespace icelcd::cli {

/// As the command reads and prints them.
[[nodiscard]] std::vector<std::string> personality_names();
[[nodiscard]] std::string name_of(Personality personality);
/// Throws UsageError for an unknown name.
[[nodiscard]] Personality personality_named(const std::string& name);

}  // namespace icelcd::cli
