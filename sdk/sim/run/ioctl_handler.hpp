#pragma once

#include <umockdev.h>

#include <memory>

#include "run/gobject.hpp"
#include "run/kernel_device.hpp"

namespace icelcd::sim::run {

/// A handler for umockdev that gives each opening of a node its own OpenFile on this device.
/// It runs on umockdev's thread, and keeps the device alive for as long as that may call it.
[[nodiscard]] GRef<UMockdevIoctlBase> make_ioctl_handler(std::shared_ptr<KernelDevice> device);

}  // namespace icelcd::sim::run
