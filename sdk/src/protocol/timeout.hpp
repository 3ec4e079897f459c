#pragma once

#include <chrono>

namespace icelcd {

/// The longest wait for any sign of progress. The slowest frame, at a pace of 255 µs, takes 0.14 s.
inline constexpr std::chrono::milliseconds progress_timeout{2000};

}  // namespace icelcd
