#include "usb/usb_transport.hpp"

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>
#include <vector>

#include "common/pc_clock.hpp"
#include "common/pc_sleep.hpp"
#include "firmware/protocol.hpp"
#include "usb/failure.hpp"

namespace icelcd::usb {
namespace {

using Timeout = Transport::Timeout;

/// For each queued write, when the transport is closed.
constexpr Timeout closing_timeout{1000};

/// More than the bridge can give: the most that usbfs takes in one request.
constexpr std::size_t longest_reply = 4096;
constexpr std::uint8_t vendor_request = LIBUSB_REQUEST_TYPE_VENDOR;

}  // namespace

UsbTransport::UsbTransport(std::shared_ptr<const Context> context, const Bridge& bridge,
                           Access access)
    : context_(std::move(context)),
      port_(bridge.info.port),
      personality_(bridge.info.personality),
      access_(access),
      handle_(bridge.open()),
      request_(*context_, handle_.get(), 0, LIBUSB_CONTROL_SETUP_SIZE + longest_reply),
      read_(*context_, handle_.get(), protocol::in_endpoint, longest_reply),
      writes_(*context_, handle_.get()) {
  const int result =
      has_pipes() ? libusb_claim_interface(handle_.get(), protocol::interface) : LIBUSB_SUCCESS;
  if (result != LIBUSB_SUCCESS) {
    throw claim_failure(result, bridge.info, bridge.device.get());
  }
}

UsbTransport::~UsbTransport() {
  std::ignore = writes_.flush(closing_timeout);
  if (has_pipes()) {
    libusb_release_interface(handle_.get(), protocol::interface);
  }
}

std::size_t UsbTransport::request_in(VendorRequest request, std::span<std::uint8_t> reply,
                                     Timeout timeout) {
  const int length = control(vendor_request | LIBUSB_ENDPOINT_IN, request, reply, timeout);
  check(length, "make a request of");
  return length;
}

void UsbTransport::request_out(VendorRequest request, Timeout timeout) {
  check(control(vendor_request | LIBUSB_ENDPOINT_OUT, request, {}, timeout), "make a request of");
}

void UsbTransport::write(std::span<const std::uint8_t> bytes, Timeout timeout) {
  require_pipes();
  check(writes_.write(bytes, timeout), "write to");
}

void UsbTransport::flush(Timeout timeout) {
  check(writes_.flush(timeout), "write to");
}

std::size_t UsbTransport::read(std::span<std::uint8_t> buffer, Timeout timeout) {
  require_pipes();
  const int result = read_.run(std::min(buffer.size(), longest_reply), timeout);
  const std::size_t received = read_.transferred();
  const bool partly_arrived = result == LIBUSB_ERROR_TIMEOUT && received > 0;
  if (!partly_arrived) {
    check(result, "read from");
  }
  std::ranges::copy(read_.buffer().first(received), buffer.begin());
  return received;
}

void UsbTransport::restart_pipes() {
  require_pipes();
  writes_.cancel();
  // For a device that has gone, libusb 1.0.26 unlocks a free mutex in the next call, and then
  // aborts on closing. Claiming again does nothing but fail for such a device.
  check(libusb_claim_interface(handle_.get(), protocol::interface), "restart the pipes of");
  // Unlike clearing a halt that is not set, this resets the toggles on every host controller.
  check(libusb_set_interface_alt_setting(handle_.get(), protocol::interface, 0),
        "restart the pipes of");
}

std::chrono::nanoseconds UsbTransport::now() const {
  return pc_time();
}

void UsbTransport::sleep(std::chrono::nanoseconds duration) {
  // Every queued write is with the system already, and needs nothing from us.
  pc_sleep(duration);
}

int UsbTransport::control(std::uint8_t type, VendorRequest request, std::span<std::uint8_t> reply,
                          Timeout timeout) {
  const auto length = static_cast<std::uint16_t>(std::min(reply.size(), longest_reply));
  libusb_fill_control_setup(request_.buffer().data(), type, request.code, request.value,
                            request.index, length);
  const int result = request_.run(LIBUSB_CONTROL_SETUP_SIZE + length, timeout);
  if (result != LIBUSB_SUCCESS) {
    return result;
  }
  const auto data = request_.buffer().subspan(LIBUSB_CONTROL_SETUP_SIZE, request_.transferred());
  std::ranges::copy(data, reply.begin());
  return static_cast<int>(data.size());
}

void UsbTransport::check(int result, std::string_view action) {
  if (result >= LIBUSB_SUCCESS) {
    return;
  }
  // Windows may report an unplugging as a stall.
  const bool vague =
      result == LIBUSB_ERROR_IO || result == LIBUSB_ERROR_OTHER || result == LIBUSB_ERROR_PIPE;
  if (vague && turns_out_unplugged()) {
    result = LIBUSB_ERROR_NO_DEVICE;
  }
  throw bridge_failure(result, action, port_);
}

bool UsbTransport::has_pipes() const noexcept {
  return personality_ == Personality::native && access_ == Access::exclusive;
}

void UsbTransport::require_pipes() const {
  if (access_ == Access::shared) {
    throw Error(ErrorCode::invalid_argument,
                "a shared bridge takes only requests; open it with exclusive access to draw");
  }
  if (!has_pipes()) {
    throw Error(ErrorCode::protocol,
                "the bridge at port " + port_ +
                    " is a GUD display, which only Linux draws on; use its /dev/fb, or flash a "
                    "bitstream made with 'personalise --personality native'");
  }
}

/// Until the system learns that the cable was pulled, transfers fail as they would on a bad wire.
bool UsbTransport::turns_out_unplugged() {
  for (Timeout waited{}; waited < unplug_notice_time; waited += unplug_probe_interval) {
    std::array<std::uint8_t, 2> status{};
    const int result = control(LIBUSB_ENDPOINT_IN, {.code = LIBUSB_REQUEST_GET_STATUS}, status,
                               unplug_probe_interval);
    if (result >= LIBUSB_SUCCESS) {
      return false;
    }
    // On Windows, libusb says only that the request has failed, however long the bridge is gone.
    if (result == LIBUSB_ERROR_NO_DEVICE || has_left_the_list()) {
      return true;
    }
    sleep(unplug_probe_interval);
  }
  return false;
}

/// Windows is searched anew for each list, and a failed call is tried many times over.
bool UsbTransport::has_left_the_list() {
  if (!has_left_) {
    const std::vector<Device> devices = context_->devices();
    has_left_ = std::ranges::count(devices, libusb_get_device(handle_.get()), &Device::get) == 0;
  }
  return has_left_;
}

}  // namespace icelcd::usb
