#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>

#include "run/kernel_device.hpp"
#include "run/program_memory.hpp"

namespace icelcd::sim::run {

/// One opening of a device's node in /dev/bus/usb. It answers the usbfs ioctls that libusb makes.
class OpenFile {
 public:
  explicit OpenFile(std::shared_ptr<KernelDevice> device);
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile();

  /// Returns the ioctl's result, or throws std::system_error with its errno.
  long ioctl(unsigned long request, const ProgramMemory& argument);

 private:
  /// Where the outcome of a URB has to go.
  struct Submitted {
    ProgramMemory header;
    std::optional<ProgramMemory> buffer;
  };

  void submit(const ProgramMemory& argument);
  void reap(const ProgramMemory& argument);

  std::shared_ptr<KernelDevice> device_;
  std::map<std::uintptr_t, Submitted> submitted_;
};

}  // namespace icelcd::sim::run
