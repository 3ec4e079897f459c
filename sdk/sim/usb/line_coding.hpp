#pragma once

// From bytes to line states. Each step stands alone, so that a test can leave one out or edit
// its result.

#include <optional>
#include <vector>

#include "icelcd/sim/time.hpp"
#include "usb/packet.hpp"
#include "usb/port.hpp"

namespace icelcd::sim::usb {

/// The full-speed line states (table 7-2).
namespace line {
inline constexpr Lines j{.dp = true, .dm = false};
inline constexpr Lines k{.dp = false, .dm = true};
inline constexpr Lines se0{.dp = false, .dm = false};
inline constexpr Lines se1{.dp = true, .dm = true};
}  // namespace line

inline constexpr std::uint8_t sync_byte = 0x80;  // KJKJKJKK, 7.1.10.
inline constexpr int max_ones_in_a_row = 6;      // 7.1.9.
inline constexpr double low_speed_bit = 8;       // In full-speed bit times, 7.1.11.

/// The length of `count` bits at exactly 12 Mbit/s.
[[nodiscard]] Time bit_times(double count);
/// The inverse of bit_times.
[[nodiscard]] double in_bit_times(Time time);

/// Bits in the order in which they are sent.
using Bits = std::vector<bool>;

/// A line state and how long it lasts, in bit times of the sender's clock.
struct Symbol {
  Lines lines;
  double length = 1;

  friend bool operator==(Symbol, Symbol) = default;
};

using Waveform = std::vector<Symbol>;

struct Edge {
  Time time;
  Lines lines;  ///< The levels from `time` on.
};

/// What one end puts on the wires, from taking the bus to letting go of it.
struct Burst {
  std::vector<Edge> edges;
  Time release{};
};

/// SYNC, then each byte from its lowest bit (8.1).
[[nodiscard]] Bits serialize(ByteView packet);
/// Inserts a zero after every six ones, also at the very end (7.1.9).
[[nodiscard]] Bits stuff(const Bits& bits);
/// Removes the stuff bits. Returns nothing if one is missing, also at the very end.
[[nodiscard]] std::optional<Bits> unstuff(const Bits& bits);
/// One symbol for each bit, starting from idle; a zero changes the level (7.1.8).
[[nodiscard]] Waveform nrzi(const Bits& bits);
/// Appends the two symbols of an EOP: SE0 for two bit times, J for one (7.1.13.2).
[[nodiscard]] Waveform with_eop(Waveform waveform);

/// The whole packet: with_eop(nrzi(stuff(serialize(packet)))).
[[nodiscard]] Waveform encode(ByteView packet);
/// What a full-speed device sees of a packet for a low-speed one behind a hub: PRE with no EOP,
/// a pause, then the packet at 1.5 Mbit/s (8.6.5).
[[nodiscard]] Waveform encode_low_speed(ByteView packet);

}  // namespace icelcd::sim::usb
