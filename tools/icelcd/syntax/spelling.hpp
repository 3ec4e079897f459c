#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace icelcd::cli {

/// The one form in which a command, an option, a keyword or a number is compared: in lower case
/// and British spelling, with x for × and - for a minus sign, and with no spaces around a sign.
/// File names, serial numbers and text never pass through here.
[[nodiscard]] std::string standard_spelling(std::string_view typed);

/// " (did you mean 'WORD'?)" if `typed` is a slip of the finger from one of `words`, or else empty.
[[nodiscard]] std::string suggestion(std::string_view typed, const std::vector<std::string>& words);

}  // namespace icelcd::cli
