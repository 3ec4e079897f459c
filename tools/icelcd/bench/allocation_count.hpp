#pragma once

#include <cstdint>

namespace icelcd::cli::bench {

/// How often this thread has called operator new.
[[nodiscard]] std::uint64_t allocation_count() noexcept;

}  // namespace icelcd::cli::bench
