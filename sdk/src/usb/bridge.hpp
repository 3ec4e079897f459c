#pragma once

#include <vector>

#include "icelcd/device.hpp"
#include "usb/context.hpp"

namespace icelcd::usb {

/// A bridge that a search has found.
struct Bridge {
  Device device;
  DeviceInfo info;      ///< Without the strings, until read_strings().
  bool denied = false;  ///< read_strings() had no permission.

  /// Asks the device for its product name and serial number. That claims nothing, so it is safe
  /// while another program uses the bridge. A string that cannot be read stays empty.
  void read_strings();

  /// Throws Error.
  [[nodiscard]] Handle open() const;
};

/// In order of port. It goes by the descriptors that the system keeps, and sends nothing.
[[nodiscard]] std::vector<Bridge> find_bridges(const Context& context);

}  // namespace icelcd::usb
