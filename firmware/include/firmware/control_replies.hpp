#pragma once

#include <string_view>
#include <vector>

#include "firmware/request_table.hpp"

namespace icelcd::firmware {

/// Every control request that the bridge takes. With an empty serial number it announces none.
[[nodiscard]] std::vector<Entry> control_replies(std::string_view serial_number = {});

}  // namespace icelcd::firmware
