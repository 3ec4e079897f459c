#include "usb/usb_transport.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <thread>
#include <tuple>
#include <utility>

#include "firmware/protocol.hpp"
#include "usb/failure.hpp"

namespace icelcd::usb {
namespace {

using Timeout = Transport::Timeout;

/// For each queued write, when the transport is closed.
constexpr Timeout closing_timeout{1000};
/// A hub may report a lost device as much as 255 ms late (USB 2.0, 11.23.1).
constexpr Timeout unplug_notice_time{400};
constexpr Timeout unplug_probe_interval{20};

/// To libusb, zero means for ever.
unsigned libusb_timeout(Timeout timeout) {
  constexpr Timeout::rep longest = std::numeric_limits<int>::max();
  return static_cast<unsigned>(std::clamp<Timeout::rep>(timeout.count(), 1, longest));
}

/// The buffer's size, or as much of it as a length of this type can say.
template <typename Length>
Length length_of(std::span<const std::uint8_t> buffer) {
  constexpr std::size_t longest = std::numeric_limits<Length>::max();
  return static_cast<Length>(std::min(buffer.size(), longest));
}

}  // namespace

UsbTransport::UsbTransport(std::shared_ptr<const Context> context, const Bridge& bridge)
    : context_(std::move(context)),
      port_(bridge.info.port),
      has_pipes_(bridge.info.personality == Personality::native),
      handle_(bridge.open()),
      writes_(*context_, handle_.get()) {
  if (has_pipes_) {
    check(libusb_claim_interface(handle_.get(), protocol::interface), "open");
  }
}

UsbTransport::~UsbTransport() {
  std::ignore = writes_.flush(closing_timeout);
  if (has_pipes_) {
    libusb_release_interface(handle_.get(), protocol::interface);
  }
}

std::size_t UsbTransport::request_in(VendorRequest request, std::span<std::uint8_t> reply,
                                     Timeout timeout) {
  return control(LIBUSB_ENDPOINT_IN, request, reply, timeout);
}

void UsbTransport::request_out(VendorRequest request, Timeout timeout) {
  control(LIBUSB_ENDPOINT_OUT, request, {}, timeout);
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
  int received = 0;
  const int result =
      libusb_bulk_transfer(handle_.get(), protocol::in_endpoint, buffer.data(),
                           length_of<int>(buffer), &received, libusb_timeout(timeout));
  const bool partly_arrived = result == LIBUSB_ERROR_TIMEOUT && received > 0;
  if (!partly_arrived) {
    check(result, "read from");
  }
  return received;
}

void UsbTransport::restart_pipes() {
  require_pipes();
  writes_.cancel();
  // Unlike clearing a halt that is not set, this resets the toggles on every host controller.
  check(libusb_set_interface_alt_setting(handle_.get(), protocol::interface, 0),
        "restart the pipes of");
}

std::chrono::nanoseconds UsbTransport::now() const {
  return std::chrono::steady_clock::now().time_since_epoch();
}

void UsbTransport::sleep(std::chrono::nanoseconds duration) {
  // Every queued write is with the system already, and needs nothing from us.
  std::this_thread::sleep_for(duration);
}

std::size_t UsbTransport::control(libusb_endpoint_direction direction, VendorRequest request,
                                  std::span<std::uint8_t> data, Timeout timeout) {
  constexpr unsigned vendor_to_device =
      unsigned{LIBUSB_REQUEST_TYPE_VENDOR} | LIBUSB_RECIPIENT_DEVICE;
  const auto type = static_cast<std::uint8_t>(vendor_to_device | direction);
  const int result =
      libusb_control_transfer(handle_.get(), type, request.code, request.value, request.index,
                              data.data(), length_of<std::uint16_t>(data), libusb_timeout(timeout));
  check(result, "make a request of");
  return result;
}

void UsbTransport::check(int result, std::string_view action) {
  if (result >= LIBUSB_SUCCESS) {
    return;
  }
  const bool vague = result == LIBUSB_ERROR_IO || result == LIBUSB_ERROR_OTHER;
  if (vague && turns_out_unplugged()) {
    result = LIBUSB_ERROR_NO_DEVICE;
  }
  throw bridge_failure(result, action, port_);
}

void UsbTransport::require_pipes() const {
  if (!has_pipes_) {
    throw Error(ErrorCode::protocol,
                "the bridge at port " + port_ +
                    " is a GUD display, which only Linux draws on; use its /dev/fb, or flash a "
                    "bitstream made with 'personalise --personality native'");
  }
}

/// Until the system learns that the cable was pulled, transfers fail as they would on a bad wire.
bool UsbTransport::turns_out_unplugged() {
  const std::chrono::nanoseconds deadline = now() + unplug_notice_time;
  while (now() < deadline) {
    std::array<std::uint8_t, 2> status{};
    const int result = libusb_control_transfer(
        handle_.get(), LIBUSB_ENDPOINT_IN, LIBUSB_REQUEST_GET_STATUS, 0, 0, status.data(),
        status.size(), libusb_timeout(unplug_probe_interval));
    if (result >= LIBUSB_SUCCESS || result == LIBUSB_ERROR_NO_DEVICE) {
      return result == LIBUSB_ERROR_NO_DEVICE;
    }
    sleep(unplug_probe_interval);
  }
  return false;
}

}  // namespace icelcd::usb
