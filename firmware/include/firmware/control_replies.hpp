#pragma once

#include <vector>

#include "firmware/descriptors.hpp"
#include "firmware/request_table.hpp"

namespace icelcd::firmware {

/// Every control request that a bridge with no serial number takes.
[[nodiscard]] std::vector<Entry> control_replies();

/// The entry that answers GET_DESCRIPTOR for one descriptor.
[[nodiscard]] Entry descriptor_reply(DescriptorType type, std::uint8_t index, Bytes descriptor);

}  // namespace icelcd::firmware
