// A libusb program for the tests to run: usb_client ACTION [PORT]. Its pictures are noise(N).

#include <libusb.h>

#include <csignal>
#include <exception>
#include <iostream>
#include <map>
#include <string>
#include <vector>

#include "firmware/protocol.hpp"
#include "icelcd/device.hpp"
#include "icelcd/display.hpp"
#include "sdk/usb/noise.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

/// Shows pictures 1 to 5, and leaves once the bridge has them.
void leave_early(const std::string& port) {
  std::unique_ptr<Transport> transport = open_usb(port);
  Transport& link = *transport;
  Display display(std::move(transport));
  for (unsigned picture = 1; picture <= 5; ++picture) {
    display.show(noise(picture));
  }
  link.flush(60s);
}

/// Leaves pictures 1 and 2 queued, with so long between them.
template <int milliseconds>
void leave_timed(const std::string& port) {
  Display display = Display::open(Panel::named(), port);
  display.show(noise(1), std::chrono::milliseconds(milliseconds));
  display.show(noise(2));
}

/// Sends a frame's first run, which would blacken a page, and is killed with a write still queued.
void die_in_mid_frame(const std::string& port) {
  constexpr std::uint8_t columns = protocol::chip_columns;
  std::vector<std::uint8_t> run = {protocol::opcode::run, 0, columns};
  run.resize(run.size() + columns, 0xFF);

  const std::unique_ptr<Transport> transport = open_usb(port);
  transport->write(run, 60s);
  transport->flush(60s);
  transport->write(run, 60s);
  std::raise(SIGKILL);
}

/// Says when it has begun, and never ends.
void stream(const std::string& port) {
  Display display = Display::open(Panel::named(), port);
  display.show(noise(1));
  display.wait_until_shown();
  std::cout << "streaming\n" << std::flush;
  while (true) {
    display.show(noise(2));
    display.show(noise(1));
    display.wait_until_shown();
  }
}

/// Makes the calls that the SDK does not, and prints their results.
void use_plain_libusb(const std::string& /*port*/) {
  libusb_init(nullptr);
  libusb_device_handle* handle =
      libusb_open_device_with_vid_pid(nullptr, protocol::vendor_id, protocol::product_id);
  if (handle == nullptr) {
    throw Error(ErrorCode::no_device, "libusb finds no bridge");
  }
  const auto print = [](const char* call, int result) {
    std::cout << call << ": " << libusb_strerror(static_cast<libusb_error>(result)) << '\n';
  };
  print("driver", libusb_kernel_driver_active(handle, protocol::interface));
  print("configure", libusb_set_configuration(handle, protocol::configuration));
  print("claim another", libusb_claim_interface(handle, protocol::interface + 1));
  print("claim", libusb_claim_interface(handle, protocol::interface));
  print("configure again", libusb_set_configuration(handle, protocol::configuration));
  print("clear", libusb_clear_halt(handle, protocol::out_endpoint));
  print("clear another", libusb_clear_halt(handle, protocol::out_endpoint + 1));
  print("reset", libusb_reset_device(handle));
  print("empty write",
        libusb_bulk_transfer(handle, protocol::out_endpoint, nullptr, 0, nullptr, 0));
  libusb_close(handle);
  libusb_exit(nullptr);
}

}  // namespace
}  // namespace icelcd::test

int main(int argc, char** argv) {
  namespace test = icelcd::test;
  try {
    const std::map<std::string, void (*)(const std::string&)> actions = {
        {"leave-early", test::leave_early},
        {"leave-a-moment", test::leave_timed<300>},
        {"leave-a-minute", test::leave_timed<60'000>},
        {"die-in-mid-frame", test::die_in_mid_frame},
        {"stream", test::stream},
        {"plain-libusb", test::use_plain_libusb}};
    const std::vector<std::string> arguments(argv + 1, argv + argc);
    actions.at(arguments.at(0))(arguments.size() > 1 ? arguments[1] : "");
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
