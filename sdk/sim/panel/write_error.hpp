#pragma once

#include <cerrno>
#include <filesystem>
#include <system_error>

#include "icelcd/error.hpp"

namespace icelcd::sim {

/// The error for a file that cannot be written. Streams leave the cause in errno.
[[nodiscard]] inline Error write_error(const std::filesystem::path& path, int cause = errno) {
  return {ErrorCode::file, "cannot write " + path.string() + ": " +
                               std::generic_category().message(cause) + "; choose another path"};
}

}  // namespace icelcd::sim
