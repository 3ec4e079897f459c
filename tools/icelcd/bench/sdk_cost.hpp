#pragma once

#include "bench/results.hpp"
#include "icelcd/panel.hpp"
#include "icelcd/transport.hpp"

namespace icelcd::cli::bench {

/// Times Display::show() alone, on the PC's clock. `bridge` answers its requests but gets no frame.
[[nodiscard]] SdkCost measure_sdk_cost(Transport& bridge, const Panel& panel);

}  // namespace icelcd::cli::bench
