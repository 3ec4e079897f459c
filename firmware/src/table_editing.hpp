#pragma once

// Finding one's way in a stored table, which an earlier release may have compiled.

#include <cstddef>
#include <functional>
#include <vector>

#include "firmware/descriptors.hpp"
#include "firmware/request_table.hpp"

namespace icelcd::firmware {

/// Offsets in the device descriptor: table 9-8 of USB 2.0.
namespace device_field {
inline constexpr std::size_t usb_version = 2;
inline constexpr std::size_t vendor_id = 8;
inline constexpr std::size_t product_id = 10;
inline constexpr std::size_t serial_number_index = 16;
}  // namespace device_field

/// Tells the entry that gives this descriptor from all others.
[[nodiscard]] std::function<bool(const Entry&)> answers(DescriptorType type,
                                                        std::uint8_t index = 0);

/// Throws std::out_of_range if there is none.
[[nodiscard]] Bytes& device_descriptor_in(std::vector<Entry>& entries);

}  // namespace icelcd::firmware
