// A libusb-1.0.dll with the fast model behind it, so that Wine can run our DLL unchanged. It has
// only the functions that the core calls, and fails in the ways that libusb's source for Windows
// does.
//
//   STAND_IN_GLASS       A PBM file that gets the glass when the program has done with libusb.
//   STAND_IN_FAULT       As for --sim-fault.
//   STAND_IN_OPEN_ERROR  The libusb_error with which every opening fails.

#include <libusb.h>

#include <algorithm>
#include <cstring>
#include <fstream>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "common/environment.hpp"
#include "rig/rig.hpp"

// NOLINTBEGIN(readability-identifier-naming): the names are libusb's.
struct libusb_device {};
struct libusb_device_handle {};
// NOLINTEND(readability-identifier-naming)

namespace {

using namespace std::chrono_literals;
using icelcd::environment_variable;
namespace sim = icelcd::sim;

/// As much as the SDK counts for one look, so that no PC is slow enough to see a timeout.
constexpr sim::Time time_of_a_look = 4ms;

sim::SimulatorOptions options_from_environment() {
  sim::SimulatorOptions options{.fast = true};
  if (const std::string fault = environment_variable("STAND_IN_FAULT"); !fault.empty()) {
    options.faults = {sim::Fault::parse(fault)};
  }
  return options;
}

struct Bus {
  sim::Simulator simulator{options_from_environment()};
  sim::usb::Stack& stack = rig_of(simulator).stack();
  libusb_device device;
  libusb_device_handle handle;
  bool is_open = false;
  std::vector<libusb_transfer*> pending;
};

Bus& bus() {
  static Bus only;
  return only;
}

sim::usb::Result move_bytes(const libusb_transfer& transfer) {
  sim::usb::Stack& stack = bus().stack;
  const std::span<std::uint8_t> buffer(transfer.buffer, transfer.length);
  if (transfer.type == LIBUSB_TRANSFER_TYPE_CONTROL) {
    const sim::usb::Request request = sim::usb::read_setup(buffer).request;
    const auto data = buffer.subspan(LIBUSB_CONTROL_SETUP_SIZE);
    return (request.type & LIBUSB_ENDPOINT_IN) != 0 ? stack.control_in(request, data)
                                                    : stack.control_out(request, data);
  }
  const auto rest = buffer.subspan(transfer.actual_length);
  return (transfer.endpoint & LIBUSB_ENDPOINT_IN) != 0
             ? stack.bulk_in(transfer.endpoint, rest, time_of_a_look)
             : stack.bulk_out(transfer.endpoint, rest, time_of_a_look);
}

/// Returns whether it has ended. Windows' "general failure", as on unplugging, becomes a stall.
bool advance(libusb_transfer& transfer) {
  if (transfer.status == LIBUSB_TRANSFER_CANCELLED) {
    return true;
  }
  const sim::usb::Result result = move_bytes(transfer);
  transfer.actual_length += static_cast<int>(result.transferred);
  const bool is_ok = result.status == sim::usb::Status::ok;
  transfer.status = is_ok ? LIBUSB_TRANSFER_COMPLETED : LIBUSB_TRANSFER_STALL;
  return result.status != sim::usb::Status::timeout;
}

}  // namespace

int libusb_init(libusb_context** ctx) {
  *ctx = reinterpret_cast<libusb_context*>(&bus());
  return LIBUSB_SUCCESS;
}

void libusb_exit(libusb_context* /*ctx*/) {
  bus().simulator.run_for(100ms);  // For what is still in the FIFO.
  std::ofstream(environment_variable("STAND_IN_GLASS"), std::ios::binary)
      << to_pbm(bus().simulator.glass());
}

const char* libusb_error_name(int /*errcode*/) {
  return "an error of the stand-in";
}

ssize_t libusb_get_device_list(libusb_context* /*ctx*/, libusb_device*** list) {
  static libusb_device* only = &bus().device;
  *list = &only;
  return bus().stack.attached() ? 1 : 0;
}

void libusb_free_device_list(libusb_device** /*list*/, int /*unref_devices*/) {}

libusb_device* libusb_ref_device(libusb_device* dev) {
  return dev;
}

void libusb_unref_device(libusb_device* /*dev*/) {}

uint8_t libusb_get_bus_number(libusb_device* /*dev*/) {
  return 1;
}

uint8_t libusb_get_device_address(libusb_device* /*dev*/) {
  return bus().stack.address();
}

int libusb_get_port_numbers(libusb_device* /*dev*/, uint8_t* port_numbers,
                            int /*port_numbers_len*/) {
  *port_numbers = 2;
  return 1;
}

int libusb_get_device_descriptor(libusb_device* /*dev*/, libusb_device_descriptor* desc) {
  std::memcpy(desc, bus().stack.descriptors().device.data(), LIBUSB_DT_DEVICE_SIZE);
  return LIBUSB_SUCCESS;
}

/// With the first interface alone.
int libusb_get_config_descriptor_by_value(libusb_device* /*dev*/, uint8_t /*bConfigurationValue*/,
                                          libusb_config_descriptor** config) {
  static libusb_interface_descriptor setting{};
  static const libusb_interface first{.altsetting = &setting, .num_altsetting = 1};
  static libusb_config_descriptor configuration{.bNumInterfaces = 1, .interface = &first};
  const sim::usb::Bytes& bytes = bus().stack.descriptors().configuration;
  std::memcpy(&setting, &bytes.at(LIBUSB_DT_CONFIG_SIZE), LIBUSB_DT_INTERFACE_SIZE);
  *config = &configuration;
  return LIBUSB_SUCCESS;
}

void libusb_free_config_descriptor(libusb_config_descriptor* /*config*/) {}

/// WinUSB denies a second opening, even to the same program.
int libusb_open(libusb_device* /*dev*/, libusb_device_handle** dev_handle) {
  if (const std::string error = environment_variable("STAND_IN_OPEN_ERROR"); !error.empty()) {
    return std::stoi(error);
  }
  *dev_handle = &bus().handle;
  return std::exchange(bus().is_open, true) ? LIBUSB_ERROR_ACCESS : LIBUSB_SUCCESS;
}

void libusb_close(libusb_device_handle* /*dev_handle*/) {
  bus().is_open = false;
}

libusb_device* libusb_get_device(libusb_device_handle* /*dev_handle*/) {
  return &bus().device;
}

int libusb_get_string_descriptor_ascii(libusb_device_handle* /*dev_handle*/, uint8_t desc_index,
                                       unsigned char* data, int length) {
  const std::string text = bus().stack.read_string(desc_index).value_or("").substr(0, length);
  std::ranges::copy(text, data);
  return static_cast<int>(text.size());
}

int libusb_claim_interface(libusb_device_handle* /*dev_handle*/, int /*interface_number*/) {
  return LIBUSB_SUCCESS;
}

int libusb_release_interface(libusb_device_handle* /*dev_handle*/, int /*interface_number*/) {
  return LIBUSB_SUCCESS;
}

int libusb_set_interface_alt_setting(libusb_device_handle* /*dev_handle*/, int interface_number,
                                     int alternate_setting) {
  const sim::usb::Result result = bus().stack.control_out(sim::usb::set_interface(
      static_cast<uint8_t>(interface_number), static_cast<uint8_t>(alternate_setting)));
  return result.status == sim::usb::Status::ok ? LIBUSB_SUCCESS : LIBUSB_ERROR_IO;
}

libusb_transfer* libusb_alloc_transfer(int /*iso_packets*/) {
  return new libusb_transfer{};
}

void libusb_free_transfer(libusb_transfer* transfer) {
  delete transfer;
}

/// For a device that has gone, Windows' libusb does not say "no device" here.
int libusb_submit_transfer(libusb_transfer* transfer) {
  if (!bus().stack.attached()) {
    return LIBUSB_ERROR_IO;
  }
  transfer->status = LIBUSB_TRANSFER_COMPLETED;
  bus().pending.push_back(transfer);
  return LIBUSB_SUCCESS;
}

int libusb_cancel_transfer(libusb_transfer* transfer) {
  if (std::ranges::count(bus().pending, transfer) == 0) {
    return LIBUSB_ERROR_NOT_FOUND;
  }
  transfer->status = LIBUSB_TRANSFER_CANCELLED;
  return LIBUSB_SUCCESS;
}

int libusb_handle_events_timeout_completed(libusb_context* /*ctx*/, timeval* /*tv*/,
                                           int* /*completed*/) {
  bus().simulator.run_for(time_of_a_look);
  std::vector<libusb_transfer*>& still_pending = bus().pending;
  for (libusb_transfer* transfer : std::exchange(still_pending, {})) {
    const bool is_behind_another =
        std::ranges::count(still_pending, transfer->endpoint, &libusb_transfer::endpoint) > 0;
    if (!is_behind_another && advance(*transfer)) {
      transfer->callback(transfer);
    } else {
      still_pending.push_back(transfer);
    }
  }
  return LIBUSB_SUCCESS;
}
