#pragma once

namespace icelcd::sim::run {

/// Whether this process has the library that turns /sys and /dev towards a testbed.
[[nodiscard]] bool umockdev_is_preloaded();

}  // namespace icelcd::sim::run
