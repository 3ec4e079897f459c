// The lines that each operating system gets, whichever one this runs on.

#include <libusb.h>

#include <cstdlib>
#include <string>

#include "common/environment.hpp"
#include "support/errors.hpp"
#include "usb/failure.hpp"

namespace icelcd::test {
namespace {

using enum OperatingSystem;

const DeviceInfo native_bridge{.port = "1-2"};
const DeviceInfo gud_bridge{.port = "1-2", .personality = Personality::gud};
const DeviceInfo ftdi_board{.port = "1-2", .link = LinkKind::ftdi};

void check_line(const Error& error, ErrorCode code, const std::string& text) {
  check_error([&] { throw Error(error); }, code, text);
}

TEST_CASE("a denial is about permission on Linux, and means in use on Windows and macOS") {
  const int denial = LIBUSB_ERROR_ACCESS;
  for (const DeviceInfo& device : {native_bridge, ftdi_board}) {
    for (const OperatingSystem system : {gnu_linux, other}) {
      check_line(usb::open_failure(denial, device, system), ErrorCode::no_permission, "denied");
    }
    for (const OperatingSystem system : {windows, macos}) {
      check_line(usb::open_failure(denial, device, system), ErrorCode::in_use, "it is in use");
      check_line(usb::claim_failure(denial, device, nullptr, system), ErrorCode::in_use, "in use");
    }
  }
  check_line(usb::bridge_failure(denial, "read the serial number of", "1-2", windows),
             ErrorCode::in_use, "close the program that has it open");
  check_line(usb::claim_failure(denial, ftdi_board, nullptr, macos), ErrorCode::in_use,
             "macOS's serial driver");
}

TEST_CASE("on Windows alone, a device that libusb cannot drive lacks WinUSB") {
  const int code = GENERATE(LIBUSB_ERROR_NOT_SUPPORTED, LIBUSB_ERROR_NOT_FOUND);
  check_line(usb::open_failure(code, native_bridge, windows), ErrorCode::usb, "Device Manager");
  check_line(usb::open_failure(code, gud_bridge, windows), ErrorCode::usb, "a GUD display");
  check_line(usb::claim_failure(code, ftdi_board, nullptr, windows), ErrorCode::usb,
             "its FTDI chip does not have the WinUSB driver");
  for (const OperatingSystem system : {gnu_linux, macos}) {
    check_line(usb::open_failure(code, native_bridge, system), ErrorCode::usb, "another cable");
  }
}

TEST_CASE("on Windows alone, a stall may be the cable's fault") {
  const auto stall = [](OperatingSystem system) {
    return usb::bridge_failure(LIBUSB_ERROR_PIPE, "write to", "1-2", system);
  };
  check_line(stall(windows), ErrorCode::protocol, "or lost contact; check its cable");
  check_line(stall(gnu_linux), ErrorCode::protocol, "a stall; check that its bitstream");
  check_line(stall(macos), ErrorCode::protocol, "a stall; check that its bitstream");
}

std::string every_line_of(OperatingSystem system) {
  std::string lines = usb::how_to_name_a_chip(system) + usb::lack_of_libftdi("1-2", system).what();
  for (int code = LIBUSB_ERROR_IO; code >= LIBUSB_ERROR_NOT_SUPPORTED; --code) {
    lines += usb::search_failure(code, system).what();
    lines += usb::open_failure(code, native_bridge, system).what();
    lines += usb::open_failure(code, ftdi_board, system).what();
  }
  return lines;
}

TEST_CASE("only Linux is advised of udev, Debian's packages and the command") {
  const std::string advice = GENERATE("udev", "/dev/", "libftdi1-dev", "icelcd use", "--device");
  CHECK_THAT(every_line_of(gnu_linux), contains(advice));
  CHECK_THAT(every_line_of(windows), !contains(advice));
  CHECK_THAT(every_line_of(macos), !contains(advice));
}

// NOLINTBEGIN(concurrency-mt-unsafe): there is one thread.
TEST_CASE("the user's files are under APPDATA on Windows, and under HOME elsewhere") {
  unsetenv("XDG_CONFIG_HOME");
  setenv("HOME", "/home/ann", 1);
  unsetenv("APPDATA");
  CHECK(!config_path("device", windows));
  setenv("APPDATA", "/roaming", 1);
  CHECK(config_path("device", windows) == "/roaming/icelcd/device");
  CHECK(config_path("device", macos) == "/home/ann/.config/icelcd/device");
  CHECK(config_path("device", gnu_linux) == "/home/ann/.config/icelcd/device");
}
// NOLINTEND(concurrency-mt-unsafe)

}  // namespace
}  // namespace icelcd::test
