#pragma once

#include <optional>

#include "icelcd/sim/time.hpp"
#include "usb/line_coding.hpp"
#include "usb/packet.hpp"
#include "usb/violation_log.hpp"

namespace icelcd::sim::usb {

/// The moment of the first K, if there is one. A sender may drive J before it.
[[nodiscard]] std::optional<Time> start_of_packet(const Burst& burst);

/// Decodes a burst, holding it to the limits for a transmitter, which are much tighter than what
/// a receiver must tolerate. A packet with only its timing at fault is logged and still returned.
[[nodiscard]] std::optional<Packet> decode(const Burst& burst, ViolationLog& log);

/// Checks the time from the SE0-to-J edge of the host's EOP to the start of the reply.
void check_turnaround(Time request_end, Time reply_start, ViolationLog& log);

}  // namespace icelcd::sim::usb
