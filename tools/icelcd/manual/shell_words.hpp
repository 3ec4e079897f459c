#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "syntax/parameter.hpp"

/// What the completions for the shells share.
namespace icelcd::cli {

/// With a space between each two.
[[nodiscard]] std::string join_words(const std::vector<std::string>& words);
/// In one line, with a backslash before each of the `special` characters.
[[nodiscard]] std::string with_backslashes(std::string_view text, std::string_view special);
/// Whether files are offered as its value. They are for every argument.
[[nodiscard]] bool offers_files(const Parameter& parameter);

}  // namespace icelcd::cli
