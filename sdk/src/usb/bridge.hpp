#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "icelcd/device.hpp"
#include "usb/context.hpp"

namespace icelcd::usb {

/// A bridge that a search has found, or an FTDI chip.
struct Bridge {
  Device device;
  DeviceInfo info;      ///< Without the strings, until read_strings().
  bool denied = false;  ///< read_strings() got LIBUSB_ERROR_ACCESS.
  int interface = 0;    ///< The one that leads to the FPGA.

  /// Asks the device for its product name and serial number. That claims nothing, so it is safe
  /// while another program uses the bridge. A string that cannot be read stays empty.
  /// An FTDI chip is not asked: it has those that Linux read when it was plugged in.
  void read_strings();

  /// Throws Error.
  [[nodiscard]] Handle open() const;
  /// The context is that of the search. Throws as open_usb() does.
  [[nodiscard]] std::unique_ptr<Transport> connect(const std::shared_ptr<const Context>& context,
                                                   Access access) const;

  [[nodiscard]] std::filesystem::path sysfs_interface() const;
};

/// With the FTDI chips, in order of port. It goes by what the system keeps, and sends nothing.
[[nodiscard]] std::vector<Bridge> find_bridges(const Context& context);

}  // namespace icelcd::usb
