#pragma once

#include <string_view>

#include "icelcd/error.hpp"

namespace icelcd::usb {

// These turn a libusb_error into words, with the remedy.

[[nodiscard]] Error search_failure(int libusb_code);

/// `action` completes "cannot ... the bridge": "open", "write to".
[[nodiscard]] Error bridge_failure(int libusb_code, std::string_view action, std::string_view port);

}  // namespace icelcd::usb
