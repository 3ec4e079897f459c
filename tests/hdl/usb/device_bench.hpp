#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "hdl/bridge/raw_client.hpp"
#include "hdl/usb/limits.hpp"
#include "rig/rig.hpp"
#include "support/catch.hpp"

namespace icelcd::test {

using namespace std::chrono_literals;

inline constexpr usb::Request version_request{.type = 0xC0, .code = 0x01};
inline constexpr usb::Request status_request{.type = 0xC0, .code = 0x02};
inline constexpr usb::Request resync_request{.type = 0x40, .code = 0x03};
inline constexpr usb::Request windows_set_request{.type = 0xC0, .code = 0x57, .index = 7};

/// A whole frame in one packet of the maximum size: 58 columns of `fill`, then "present".
[[nodiscard]] Bytes frame_packet(std::uint8_t fill);
/// At most `count` bytes.
[[nodiscard]] Bytes part_of(const Bytes& bytes, std::size_t offset, std::size_t count);

/// A configured bridge with its panel named, open to transfers, transactions and single packets.
/// The test fails if the bridge has broken a rule of USB or of the panel by its end.
struct DeviceBench {
  explicit DeviceBench(const sim::SimulatorOptions& options = {.busy_time = 2500ns});
  ~DeviceBench();

  /// Runs the scenario for each of worst_hosts(), with both toggles at DATA0 and both streams new.
  void with_each_worst_host(const std::function<void()>& scenario);

  [[nodiscard]] usb::Endpoint control() const { return {host.address(), 0}; }
  [[nodiscard]] usb::Endpoint bulk() const { return {host.address(), 1}; }

  /// Whole control transfers. A stall gives nothing, or false; any other failure ends the test.
  std::optional<Bytes> read(usb::Request request, std::size_t length);
  bool write(usb::Request request, const Bytes& data = {});

  /// The setup stage alone, and time for the bridge to look the request up.
  void begin_request(usb::Request request, std::uint16_t length);

  /// Sends on the bulk pipe, carrying on after errors.
  void send(const Bytes& bytes);
  /// Frames accepted since the last call.
  std::uint32_t new_frames();

  /// These two give the name of the PID that answers, or "nothing". Data is not acknowledged.
  std::string answer();
  std::string answer_to_out(const usb::Waveform& data_packet);
  /// Lets the next packet start at another moment of the bridge's clocks.
  void shift_phase();

  sim::Simulator simulator;
  RawClient client{simulator};
  usb::Host& host = sim::rig_of(simulator).host();
  usb::Wire& wire = host.wire();
  usb::Transactor& transactor = host.transactor();
  usb::Pipe out_pipe{.endpoint = bulk()};
  usb::Pipe in_pipe{.endpoint = bulk()};

 private:
  void restart_pipes();

  std::uint32_t frames_seen_ = 0;
};

}  // namespace icelcd::test
