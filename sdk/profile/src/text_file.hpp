#pragma once

#include <filesystem>
#include <string>

namespace icelcd::profile {

/// A short text file in UTF-8, UTF-16 or a legacy code page. Only ASCII has a meaning in a profile,
/// so a no-break space comes back as a space, and anything else as question marks. Throws
/// BadProfile.
[[nodiscard]] std::string read_as_ascii(const std::filesystem::path& path);

}  // namespace icelcd::profile
