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
#include <vector>

#include "icelcd/sim/time.hpp"
#include "icelcd/sim/violation.hpp"
#include "usb/descriptors.hpp"
#include "usb/impairments.hpp"
#include "usb/packet.hpp"
#include "usb/pipe.hpp"
#include "usb/port.hpp"
#include "usb/request.hpp"
#include "usb/transactor.hpp"
#include "usb/wire.hpp"

namespace icelcd::sim::usb {

/// A full-speed host with one port. Calls block in simulated time, and timeouts count from the
/// call; a transaction that has begun is finished. Failures are returned, never thrown.
class Host {
 public:
  /// The longest that a device may take over a stage of a standard request (9.2.6.4).
  static constexpr Time default_timeout = std::chrono::milliseconds(500);

  /// The port must outlive the host.
  explicit Host(Port& port, const Impairments& impairments = {});
  Host(const Host&) = delete;
  Host& operator=(const Host&) = delete;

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
  /// Sends nothing at all; a device suspends after 3 ms of this (7.1.7.6).
  void suspend(Time duration);
  /// K for 20 ms, a low-speed EOP, then 10 ms of recovery (7.1.7.7).
  void resume();

  [[nodiscard]] Time now() const { return wire_.now(); }
  [[nodiscard]] std::uint8_t address() const { return address_; }
  [[nodiscard]] const Counters& counters() const { return transactor_.counters(); }
  [[nodiscard]] const std::vector<Violation>& violations() const { return wire_.violations(); }

  /// The layers below, for tests that mix transfers with single transactions or packets.
  [[nodiscard]] Transactor& transactor() { return transactor_; }
  [[nodiscard]] Wire& wire() { return wire_; }

 private:
  [[nodiscard]] Pipe control_pipe() const;
  [[nodiscard]] Pipe& bulk_pipe(std::uint8_t endpoint_address);
  [[nodiscard]] EndpointInfo endpoint_info(std::uint8_t endpoint_address) const;
  void follow(Request request);

  Wire wire_;
  Transactor transactor_;
  Descriptors descriptors_;
  std::function<void(ByteView)> watcher_;
  std::uint8_t address_ = 0;
  std::size_t control_packet_size_ = max_payload_size;
  /// By endpoint address. A pipe is made at first use, so erasing one resets its toggle.
  std::map<std::uint8_t, Pipe> bulk_pipes_;
};

}  // namespace icelcd::sim::usb
