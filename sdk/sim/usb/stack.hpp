#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "icelcd/sim/time.hpp"
#include "usb/controller.hpp"
#include "usb/descriptors.hpp"
#include "usb/packet.hpp"
#include "usb/pipe.hpp"
#include "usb/request.hpp"

namespace icelcd::sim::usb {

/// A host's software above its controller: enumeration and transfers. Calls block in simulated
/// time, and timeouts count from the call; a transaction that has begun is finished. Failures are
/// returned, never thrown.
class Stack {
 public:
  /// The longest that a device may take over a stage of a standard request (9.2.6.4).
  static constexpr Time default_timeout = std::chrono::milliseconds(500);

  /// The controller must outlive the stack, and is not used until the first call.
  explicit Stack(Controller& controller) : controller_(controller) {}
  Stack(const Stack&) = delete;
  Stack& operator=(const Stack&) = delete;

  /// Whether the device's pull-up is on.
  [[nodiscard]] bool attached() const { return controller_.attached(); }
  /// Returns false if the device's pull-up is still off after the timeout.
  bool wait_for_attach(Time timeout);
  /// SE0 for 10 ms, then 10 ms of recovery. The address and the toggles return to zero.
  void reset_bus();
  /// Resets, addresses and configures an attached device with the requests that Linux makes, in
  /// about 43 ms. Unlike Linux it makes one attempt only and needs every descriptor that the
  /// device announces, so that no failure is hidden.
  Status enumerate();

  /// What the last successful enumerate() read.
  [[nodiscard]] const Descriptors& descriptors() const { return descriptors_; }
  /// Asks the device for a string. Whatever is not ASCII becomes '?'.
  std::optional<std::string> read_string(std::uint8_t index);

  /// Control transfers on endpoint 0. They set the direction bit and wLength themselves. The host
  /// follows a request that changes the address or resets toggles, as a host stack does.
  Result control_in(Request request, std::span<std::uint8_t> buffer,
                    Time timeout = default_timeout);
  Result control_out(Request request, ByteView data = {}, Time timeout = default_timeout);

  /// Bulk transfers, as Pipe describes them. The endpoint's direction bit is ignored.
  Result bulk_out(std::uint8_t endpoint, ByteView data, Time timeout = default_timeout);
  Result bulk_in(std::uint8_t endpoint, std::span<std::uint8_t> buffer,
                 Time timeout = default_timeout);

  /// After each bulk_out(), `watcher` is given the bytes that the device accepted.
  void watch_bulk_out(std::function<void(ByteView)> watcher) { watcher_ = std::move(watcher); }

  /// Sends nothing but SOFs.
  void idle(Time duration);

  [[nodiscard]] Time now() const { return controller_.now(); }
  [[nodiscard]] std::uint8_t address() const { return address_; }
  [[nodiscard]] const Counters& counters() const { return controller_.counters(); }

 private:
  [[nodiscard]] Pipe control_pipe() const;
  [[nodiscard]] Pipe& bulk_pipe(std::uint8_t endpoint_address);
  [[nodiscard]] EndpointInfo endpoint_info(std::uint8_t endpoint_address) const;
  void follow(Request request);

  Controller& controller_;
  Descriptors descriptors_;
  std::function<void(ByteView)> watcher_;
  std::uint8_t address_ = 0;
  std::size_t control_packet_size_ = max_payload_size;
  /// By endpoint address. A pipe is made at first use, so erasing one resets its toggle.
  std::map<std::uint8_t, Pipe> bulk_pipes_;
};

}  // namespace icelcd::sim::usb
