#pragma once

#include <cstddef>
#include <filesystem>

#include "firmware/bytes.hpp"

namespace icelcd {

/// Stops after `limit` bytes. Throws Error (file).
[[nodiscard]] firmware::Bytes read_file(const std::filesystem::path& path, std::size_t limit);

/// Writes beside the file and then renames, so nobody sees half of it. Throws Error (file).
void replace_file(const std::filesystem::path& path, const firmware::Bytes& contents);

}  // namespace icelcd
