#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "icelcd/sim/time.hpp"
#include "usb/controller.hpp"
#include "usb/packet.hpp"

namespace icelcd::sim::usb {

/// How a transfer ended.
enum class Status {
  ok,
  stall,
  timeout,    ///< The deadline passed, as a rule among NAKs.
  error,      ///< Three transactions in a row got no valid reply, or the call made no sense.
  no_device,  ///< The pull-up is off.
  babble,     ///< The device sent more than a packet or the buffer holds.
};

struct Result {
  Status status = Status::ok;
  std::size_t transferred = 0;  ///< The bytes moved, whatever the status.

  friend bool operator==(Result, Result) = default;
};

/// One direction of one endpoint: cuts data into packets, keeps the toggle and retries (8.6).
///
/// Each call tries at least one transaction, however early its deadline. After a timeout or an
/// error, a call for the remaining bytes carries on with none lost or repeated.
struct Pipe {
  Endpoint endpoint{};
  std::size_t max_packet_size = max_payload_size;
  Toggle toggle = Toggle::data0;

  /// The setup stage of a control transfer, which leaves the toggle at DATA1.
  Status setup(Controller& controller, ByteView request);
  /// Empty data is sent as a zero-length packet; none is ever appended.
  Result write(Controller& controller, ByteView data, Time deadline);
  /// Ends at a short packet or when the buffer is full.
  Result read(Controller& controller, std::span<std::uint8_t> buffer, Time deadline);
};

}  // namespace icelcd::sim::usb
