#pragma once

#include <string>

#include "bench/results.hpp"
#include "icelcd/panel.hpp"

namespace icelcd::cli::bench {

/// The least time of a full frame, if each chip needs `wait` after an access and all work at once.
[[nodiscard]] Microseconds frame_time_limit(const Panel& panel, Microseconds wait);

[[nodiscard]] std::string describe(const Results& results);
[[nodiscard]] std::string describe_real_run(const Panel& panel, bool can_read,
                                            Microseconds frame_time);

}  // namespace icelcd::cli::bench
