#include "usb/failure.hpp"

#include <libusb.h>

#include <optional>
#include <string>

#include "usb/system.hpp"

namespace icelcd::usb {
namespace {

std::string failed_to(std::string_view action, std::string_view port) {
  return "cannot " + std::string(action) + " the bridge at port " + std::string(port) + ": ";
}

std::string remedy_for_denial() {
  const std::optional<Login> login = inspect_login();
  return login ? permission_remedy(*login) : "let this user read and write its device file";
}

/// The packaged udev rule may not cover it.
Error chip_denial(const std::string& port) {
  const std::string remedy =
      inspect_login() ? "'icelcd use " + port + " --udev-rule' prints a rule for this chip alone"
                      : remedy_for_denial();
  return {ErrorCode::no_permission,
          "cannot open the FTDI chip at port " + port + ": permission denied; " + remedy};
}

/// libusb says "not supported" of a whole device, and "not found" of one with several interfaces.
bool lacks_winusb(int libusb_code, OperatingSystem system) {
  return system == OperatingSystem::windows &&
         (libusb_code == LIBUSB_ERROR_NOT_SUPPORTED || libusb_code == LIBUSB_ERROR_NOT_FOUND);
}

std::string describe_lack_of_winusb(const DeviceInfo& info) {
  if (info.link == LinkKind::ftdi) {
    return "its FTDI chip does not have the WinUSB driver; install that with Zadig, for the "
           "channel of the serial port";
  }
  if (info.personality == Personality::gud) {
    return "it is a GUD display, which only Linux draws on; flash a native bitstream";
  }
  return "it does not have the WinUSB driver; uninstall the device in Device Manager and plug it "
         "in again, or install WinUSB with Zadig";
}

std::string describe_stall(OperatingSystem system) {
  const std::string check = "that its bitstream is of this release";
  // libusb takes Windows' "general failure" for a stall.
  return system == OperatingSystem::windows
             ? "it refused with a stall, or lost contact; check its cable, and " + check
             : "it refused with a stall; check " + check;
}

}  // namespace

Error search_failure(int libusb_code, OperatingSystem system) {
  const char* const remedy = system == OperatingSystem::gnu_linux
                                 ? "in a container, pass /dev/bus/usb through"
                                 : "set LIBUSB_DEBUG to 3 to have libusb print the cause";
  return {ErrorCode::usb,
          std::string("cannot search USB (") + libusb_error_name(libusb_code) + "); " + remedy};
}

Error bridge_failure(int libusb_code, std::string_view action, std::string_view port,
                     OperatingSystem system) {
  const std::string cannot = failed_to(action, port);
  const bool is_held = libusb_code == LIBUSB_ERROR_ACCESS && denial_means_in_use(system);
  switch (is_held ? LIBUSB_ERROR_BUSY : libusb_code) {
    case LIBUSB_ERROR_ACCESS:
      return {ErrorCode::no_permission, cannot + "permission denied; " + remedy_for_denial()};
    case LIBUSB_ERROR_BUSY:
      return {ErrorCode::in_use, cannot + "it is in use; close the program that has it open"};
    case LIBUSB_ERROR_NO_DEVICE:
      return {ErrorCode::unplugged, cannot + "it was unplugged; plug it in and open it again"};
    case LIBUSB_ERROR_TIMEOUT:
      return {ErrorCode::timeout,
              cannot + "it did not answer in time; if that goes on, plug it in again"};
    case LIBUSB_ERROR_PIPE:
      return {ErrorCode::protocol, cannot + describe_stall(system)};
    case LIBUSB_ERROR_OVERFLOW:
      return {ErrorCode::protocol,
              cannot + "it sent too much; check that its bitstream is of this release"};
    default:
      return {ErrorCode::usb, cannot + "USB failed (" + libusb_error_name(libusb_code) +
                                  "); try another cable or port"};
  }
}

Error open_failure(int libusb_code, const DeviceInfo& info, OperatingSystem system) {
  if (lacks_winusb(libusb_code, system)) {
    // A display that reconnects waits this code out, as it must while Windows installs the driver.
    return {ErrorCode::usb, failed_to("open", info.port) + describe_lack_of_winusb(info)};
  }
  const bool is_denied = libusb_code == LIBUSB_ERROR_ACCESS && !denial_means_in_use(system);
  if (is_denied && info.link == LinkKind::ftdi) {
    return chip_denial(info.port);
  }
  return bridge_failure(libusb_code, "open", info.port, system);
}

Error claim_failure(int libusb_code, const DeviceInfo& info, libusb_device* device,
                    OperatingSystem system) {
  const std::string cannot = failed_to("open", info.port);
  if (system == OperatingSystem::gnu_linux && libusb_code == LIBUSB_ERROR_BUSY) {
    const BridgeUsers users =
        find_bridge_users(libusb_get_bus_number(device), libusb_get_device_address(device));
    return {ErrorCode::in_use, cannot + describe_holder(users, info.link)};
  }
  if (system == OperatingSystem::macos && libusb_code == LIBUSB_ERROR_ACCESS &&
      info.link == LinkKind::ftdi) {
    return {ErrorCode::in_use, cannot +
                                   "it is in use by a program or by macOS's serial driver; close "
                                   "the program, or run as root to take it from the driver"};
  }
  return open_failure(libusb_code, info, system);
}

Error lack_of_libftdi(std::string_view port, OperatingSystem system) {
  const std::string package = system == OperatingSystem::gnu_linux ? "libftdi1-dev" : "libftdi 1.5";
  return {ErrorCode::usb, "the device at port " + std::string(port) +
                              " is an FTDI chip, and this icelcd was built without libftdi1; " +
                              "install " + package + " and build it again"};
}

std::string how_to_name_a_chip(OperatingSystem system) {
  return has_command(system) ? "with '--device PORT' or once and for all with 'icelcd use PORT'"
                             : "by giving its port to the program or in ICELCD_DEVICE";
}

}  // namespace icelcd::usb
