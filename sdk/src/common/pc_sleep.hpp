#pragma once

#include <chrono>

namespace icelcd {

/// Blocks this thread for at least so long, even if that is less than a millisecond.
void pc_sleep(std::chrono::nanoseconds duration);

}  // namespace icelcd
