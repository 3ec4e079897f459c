#pragma once

#include <chrono>
#include <string>
#include <string_view>

#include "common/operating_system.hpp"
#include "icelcd/device.hpp"
#include "icelcd/error.hpp"

struct libusb_device;

namespace icelcd::usb {

/// A hub may report a lost device as much as 255 ms late (USB 2.0, 11.23.1).
inline constexpr std::chrono::milliseconds unplug_notice_time{400};
inline constexpr std::chrono::milliseconds unplug_probe_interval{20};

/// Whether LIBUSB_ERROR_ACCESS says that another program has the device. WinUSB lets only one open
/// it, and macOS lets only one claim an interface.
[[nodiscard]] constexpr bool denial_means_in_use(OperatingSystem system) {
  return system == OperatingSystem::windows || system == OperatingSystem::macos;
}

// These turn a libusb_error into words, with the remedy.

[[nodiscard]] Error search_failure(int libusb_code, OperatingSystem system = this_system);

/// `action` completes "cannot ... the bridge": "open", "write to".
[[nodiscard]] Error bridge_failure(int libusb_code, std::string_view action, std::string_view port,
                                   OperatingSystem system = this_system);

/// For libusb_open().
[[nodiscard]] Error open_failure(int libusb_code, const DeviceInfo& info,
                                 OperatingSystem system = this_system);

/// For libusb_claim_interface(). Call it while the handle is still open: that is how it finds the
/// other programs that have the same device. Only Linux tells those, and only there is `device`
/// read.
[[nodiscard]] Error claim_failure(int libusb_code, const DeviceInfo& info, libusb_device* device,
                                  OperatingSystem system = this_system);

/// For an FTDI chip, in a build without libftdi.
[[nodiscard]] Error lack_of_libftdi(std::string_view port, OperatingSystem system = this_system);

/// Completes "an FTDI chip is used only when you name it, ".
[[nodiscard]] std::string how_to_name_a_chip(OperatingSystem system = this_system);

}  // namespace icelcd::usb
