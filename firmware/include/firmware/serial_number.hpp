#pragma once

// These edit a finished table rather than compile a new one. So a bitstream keeps the USB ID, the
// release and the actions that its own gateware was built with, whichever release edits it.

#include <string>
#include <string_view>

#include "firmware/bytes.hpp"

namespace icelcd::firmware {

/// Empty if there is none. Throws std::out_of_range if `table` is not a request table.
[[nodiscard]] std::string serial_number_of(const Bytes& table);

/// An empty serial number removes it. Also throws std::length_error if the table has no room.
[[nodiscard]] Bytes with_serial_number(const Bytes& table, std::string_view ascii);

}  // namespace icelcd::firmware
