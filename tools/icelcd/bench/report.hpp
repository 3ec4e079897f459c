#pragma once

#include <string>

#include "bench/results.hpp"
#include "icelcd/panel.hpp"

namespace icelcd::cli::bench {

[[nodiscard]] std::string describe(const Results& results);
[[nodiscard]] std::string describe_real_run(const Panel& panel, bool can_read,
                                            Microseconds frame_time);

}  // namespace icelcd::cli::bench
