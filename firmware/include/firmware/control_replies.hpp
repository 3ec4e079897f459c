#pragma once

#include <vector>

#include "firmware/descriptors.hpp"
#include "firmware/request_table.hpp"

namespace icelcd::firmware {

/// Every control request that a bridge with no serial number takes.
[[nodiscard]] std::vector<Entry> control_replies();

/// The entry that answers GET_DESCRIPTOR for one descriptor.
[[nodiscard]] Entry descriptor_reply(DescriptorType type, std::uint8_t index, Bytes descriptor);

/// The same table, with this reply to GET_PANEL. One of protocol 1.0 has no such request, and
/// stays.
[[nodiscard]] Bytes with_panel_reply(const Bytes& table, const Bytes& reply);

}  // namespace icelcd::firmware
