#pragma once

#include <libusb.h>

#include <chrono>
#include <memory>
#include <vector>

namespace icelcd::usb {

/// Owns a libusb object and gives it back through `release`.
template <auto release>
struct Releaser {
  void operator()(auto* object) const noexcept { release(object); }
};
template <typename Object, auto release>
using Owned = std::unique_ptr<Object, Releaser<release>>;

using Device = Owned<libusb_device, libusb_unref_device>;
using Handle = Owned<libusb_device_handle, libusb_close>;

/// A libusb context of our own, so that no other thread of the program handles our events: every
/// callback runs inside one of our calls. It must outlive its devices, handles and transfers.
class Context {
 public:
  /// Throws Error (usb).
  Context();

  /// All that is plugged in. Throws Error (usb).
  [[nodiscard]] std::vector<Device> devices() const;

  /// Runs the callbacks of finished transfers, waiting at most so long for one. It may return
  /// early having run none, as after a signal, so call it in a loop with a deadline.
  void handle_events(std::chrono::microseconds longest_wait) const noexcept;

 private:
  Owned<libusb_context, libusb_exit> context_;
};

}  // namespace icelcd::usb
