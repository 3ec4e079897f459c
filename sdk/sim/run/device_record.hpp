#pragma once

#include <string>

#include "usb/descriptors.hpp"

namespace icelcd::sim::run {

/// Where Linux shows a device on a port of the root hub.
struct Location {
  /// Linux's bus numbers end at 64, so none of these paths can lead to a real device.
  static constexpr int bus = 99;

  int port = 0;
  int address = 0;

  [[nodiscard]] std::string node() const;
  [[nodiscard]] std::string sysfs_path() const;
};

/// The device's node and sysfs entry, in the text format that umockdev loads.
[[nodiscard]] std::string device_record(Location location, const usb::Descriptors& descriptors);

}  // namespace icelcd::sim::run
