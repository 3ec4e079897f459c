#include "ftdi/claim.hpp"

#include "usb/failure.hpp"
#include "usb/system.hpp"

namespace icelcd::ftdi {

Claim::Claim(const usb::Bridge& chip)
    : port_(chip.info.port), interface_(chip.interface), handle_(chip.open()) {
  // Taking the channel from its driver would hang up on them.
  if (const auto users = usb::find_terminal_users(chip.sysfs_interface()); !users.empty()) {
    throw Error(ErrorCode::in_use, "cannot open the FTDI chip at port " + port_ +
                                       ": its serial port is open in " + name_processes(users) +
                                       "; close that, or name another device");
  }
  take_from_driver();
  if (const int result = libusb_claim_interface(handle(), interface_); result != LIBUSB_SUCCESS) {
    give_back();
    throw usb::claim_failure(result, chip.info, chip.device.get());
  }
}

Claim::~Claim() {
  libusb_release_interface(handle(), interface_);
  give_back();
}

// Other systems have no driver to detach, or do not say.
void Claim::take_from_driver() {
  int result = libusb_kernel_driver_active(handle(), interface_);
  if (result == 1) {
    result = libusb_detach_kernel_driver(handle(), interface_);
    owes_driver_ = owes_driver_ || result == LIBUSB_SUCCESS;
  }
  if (result == LIBUSB_ERROR_NO_DEVICE) {
    throw usb::bridge_failure(result, "reach", port_);
  }
}

void Claim::give_back() const noexcept {
  if (owes_driver_) {
    libusb_attach_kernel_driver(handle(), interface_);
  }
}

}  // namespace icelcd::ftdi
