#pragma once

#include <nlohmann/json_fwd.hpp>

#include "icelcd/device.hpp"

namespace icelcd::cli {

/// Keeps its keys in the order in which they were added.
using Json = nlohmann::ordered_json;

/// What is not known of the device is null.
[[nodiscard]] Json device_json(const DeviceInfo& device);

void print_json(const Json& json);

}  // namespace icelcd::cli
