#include "usb/failure.hpp"

#include <libusb.h>

#include <string>

#include "firmware/protocol.hpp"

namespace icelcd::usb {

Error search_failure(int libusb_code) {
  return {ErrorCode::usb, std::string("cannot search USB (") + libusb_error_name(libusb_code) +
                              "); in a container, pass /dev/bus/usb through"};
}

Error bridge_failure(int libusb_code, std::string_view action, std::string_view port) {
  const std::string cannot =
      "cannot " + std::string(action) + " the bridge at port " + std::string(port) + ": ";
  switch (libusb_code) {
    case LIBUSB_ERROR_ACCESS:
      return {ErrorCode::no_permission, cannot + "permission denied; copy " +
                                            protocol::udev_rule_file +
                                            " to /etc/udev/rules.d and plug the bridge in again"};
    case LIBUSB_ERROR_BUSY:
      return {ErrorCode::in_use, cannot + "it is in use; close the program that has it open"};
    case LIBUSB_ERROR_NO_DEVICE:
      return {ErrorCode::unplugged, cannot + "it was unplugged; plug it in and open it again"};
    case LIBUSB_ERROR_TIMEOUT:
      return {ErrorCode::timeout,
              cannot + "it did not answer in time; if that goes on, plug it in again"};
    case LIBUSB_ERROR_PIPE:
      return {ErrorCode::protocol,
              cannot + "it refused with a stall; check that its bitstream is of this release"};
    case LIBUSB_ERROR_OVERFLOW:
      return {ErrorCode::protocol,
              cannot + "it sent too much; check that its bitstream is of this release"};
    default:
      return {ErrorCode::usb, cannot + "USB failed (" + libusb_error_name(libusb_code) +
                                  "); try another cable or port"};
  }
}

}  // namespace icelcd::usb
