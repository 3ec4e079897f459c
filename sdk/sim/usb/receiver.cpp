#include "usb/receiver.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <iomanip>
#include <span>
#include <sstream>
#include <string>
#include <utility>
#include <variant>

namespace icelcd::sim::usb {
namespace {

using Edges = std::span<const Edge>;

// The limits for a transmitter (table 7-9).
constexpr double bit_rate_tolerance = 0.0025;                // TFDRATE.
constexpr Time max_source_jitter{3'500};                     // TDJ1.
constexpr Time min_eop_se0 = std::chrono::nanoseconds(160);  // TFEOPT.
constexpr Time max_eop_se0 = std::chrono::nanoseconds(175);

// In bit times. For the J after an EOP, 7.1.13.2 says one and gives no tolerance.
constexpr double min_eop_j = 0.5;
constexpr double max_eop_j = 1.5;
constexpr double min_turnaround = 2;  // 7.1.18.1.
constexpr double max_turnaround = 6.5;

std::string with_unit(double value, const char* unit) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(2) << value << ' ' << unit;
  return text.str();
}

std::string ns_text(Time time) {
  return with_unit(std::chrono::duration<double, std::nano>(time).count(), "ns");
}

std::string bits_text(Time time) {
  return with_unit(in_bit_times(time), "bit times");
}

/// The edges from the first one to `lines` on; empty if there is none.
Edges from_first(Edges edges, Lines lines) {
  return {std::ranges::find(edges, lines, &Edge::lines), edges.end()};
}

/// `eop` starts with the SE0.
void check_eop(Edges eop, Time release, ViolationLog& log) {
  const Time se0_end = eop.size() > 1 ? eop[1].time : release;
  const Time se0 = se0_end - eop.front().time;
  if (se0 < min_eop_se0 || se0 > max_eop_se0) {
    log.add({se0_end, "USB EOP width", "SE0 for " + ns_text(se0) + ", not 160 to 175 ns"});
  }

  const Time tail = release - se0_end;
  if (eop.size() == 1 || eop[1].lines != line::j || tail < bit_times(min_eop_j)) {
    log.add({se0_end, "USB J after EOP", "the SE0 was not followed by a bit time of J"});
  } else if (eop.size() > 2 || tail > bit_times(max_eop_j)) {
    log.add({release, "USB release after EOP",
             "the bus was driven for " + bits_text(tail) + " after the SE0, not for one of J"});
  }
}

/// Undoes NRZI. `edges` run from the first K to the start of the EOP, both included.
Bits recover_bits(Edges edges, ViolationLog& log) {
  Bits bits;
  Time worst_error{};
  for (std::size_t i = 1; i < edges.size(); ++i) {
    const Time length = edges[i].time - edges[i - 1].time;
    const double count = std::max(1.0, std::round(in_bit_times(length)));
    worst_error = std::max(worst_error, std::chrono::abs(length - bit_times(count)));
    bits.push_back(false);
    bits.insert(bits.end(), static_cast<std::size_t>(count) - 1, true);
  }

  // A slow drift hides in the allowance for jitter, so the whole packet is measured as well.
  const Time end = edges.back().time;
  const Time length = end - edges.front().time;
  const auto count = static_cast<double>(bits.size());
  const Time allowed_drift = bit_times(count * bit_rate_tolerance) + max_source_jitter;
  if (worst_error > max_source_jitter) {
    log.add({end, "USB bit rate", "an edge was " + ns_text(worst_error) + " off, over 3.5 ns"});
  } else if (std::chrono::abs(length - bit_times(count)) > allowed_drift) {
    log.add(
        {end, "USB bit rate",
         std::to_string(bits.size()) + " bits took " + bits_text(length) + ", over 0.25 % off"});
  }
  return bits;
}

/// Leaves out the bits that do not fill a byte.
Bytes to_bytes(const Bits& bits) {
  Bytes bytes(bits.size() / 8);
  for (std::size_t i = 0; i < bytes.size() * 8; ++i) {
    if (bits[i]) {
      bytes[i / 8] |= static_cast<std::uint8_t>(1U << (i % 8));
    }
  }
  return bytes;
}

Violation describe(PacketError error, ByteView packet, Time time) {
  const std::string size = std::to_string(packet.size());
  if (error == PacketError::bad_pid) {
    return {time, "USB PID", "the byte " + std::to_string(packet.front()) + " is no valid PID"};
  }
  if (error == PacketError::bad_crc) {
    return {time, "USB CRC", "a packet of " + size + " bytes had a wrong CRC"};
  }
  return {time, "USB packet length", "no packet with this PID has " + size + " bytes"};
}

std::optional<Packet> parse_bits(const Bits& stuffed, Time time, ViolationLog& log) {
  const std::optional<Bits> bits = unstuff(stuffed);
  if (!bits) {
    log.add({time, "USB bit stuffing", "six ones were not followed by a zero"});
    return std::nullopt;
  }
  const Bytes bytes = to_bytes(*bits);
  if (bytes.empty() || bytes.front() != sync_byte) {
    log.add({time, "USB SYNC", "the packet did not start with KJKJKJKK"});
    return std::nullopt;
  }
  if (bits->size() % 8 != 0) {
    log.add({time, "USB packet length", std::to_string(bits->size()) + " bits are no whole bytes"});
    return std::nullopt;
  }
  const ByteView packet = ByteView(bytes).subspan(1);
  auto parsed = parse_packet(packet);
  if (const auto* error = std::get_if<PacketError>(&parsed)) {
    log.add(describe(*error, packet, time));
    return std::nullopt;
  }
  return std::get<Packet>(std::move(parsed));
}

}  // namespace

std::optional<Time> start_of_packet(const Burst& burst) {
  const Edges packet = from_first(burst.edges, line::k);
  if (packet.empty()) {
    return std::nullopt;
  }
  return packet.front().time;
}

std::optional<Packet> decode(const Burst& burst, ViolationLog& log) {
  if (const Edges se1 = from_first(burst.edges, line::se1); !se1.empty()) {
    log.add({se1.front().time, "USB SE1", "both wires were driven high"});
    return std::nullopt;
  }
  const Edges packet = from_first(burst.edges, line::k);
  const Edges eop = from_first(burst.edges, line::se0);
  if (packet.size() <= eop.size()) {
    log.add({burst.release, "USB SYNC", "the bus was driven, but did not go from idle to K"});
    return std::nullopt;
  }
  if (eop.empty()) {
    log.add({burst.release, "USB EOP missing", "the bus was released with no SE0"});
    return std::nullopt;
  }
  const Bits bits = recover_bits(packet.first(packet.size() - eop.size() + 1), log);
  std::optional<Packet> decoded = parse_bits(bits, eop.front().time, log);
  check_eop(eop, burst.release, log);
  return decoded;
}

void check_turnaround(Time request_end, Time reply_start, ViolationLog& log) {
  const Time turnaround = reply_start - request_end;
  if (turnaround < bit_times(min_turnaround) || turnaround > bit_times(max_turnaround)) {
    log.add({reply_start, "USB turnaround",
             "the reply came after " + bits_text(turnaround) + ", not 2 to 6.5"});
  }
}

}  // namespace icelcd::sim::usb
