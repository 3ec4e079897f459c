#pragma once

#include <chrono>
#include <cstdint>
#include <random>

#include "icelcd/sim/time.hpp"
#include "usb/line_coding.hpp"
#include "usb/packet.hpp"

namespace icelcd::sim::usb {

// What a receiver must tolerate (7.1.11 and table 7-9).
inline constexpr double max_clock_error_ppm = 2500;
inline constexpr Time max_next_edge_jitter{18'500};                   // TJR1.
inline constexpr Time max_paired_edge_jitter{9'000};                  // TJR2.
inline constexpr Time max_se0_glitch = std::chrono::nanoseconds(14);  // TFST.

/// What is wrong with the host and the cable; by default, nothing. The timing faults act on what
/// the host sends, and they add up. The specification's jitter limits include the clock error,
/// so both at their limits are a little more than a device has to bear.
struct Impairments {
  std::uint32_t seed = 1;
  /// Positive is fast. Frames shorten or stretch with the bits.
  double clock_error_ppm = 0;
  /// The largest error from one crossing to the next, against the host's own clock.
  Time next_edge_jitter{};
  /// The same between crossings in one direction. No more than next_edge_jitter takes effect.
  Time paired_edge_jitter{};
  /// How much later D- changes than D+. May be negative.
  Time skew{};
  /// How long both wires are low at each crossing.
  Time se0_glitch{};
  /// The chance that a packet, in either direction, arrives with one bit inverted.
  double damage_probability = 0;
  /// The chance that a packet, in either direction, does not arrive.
  double loss_probability = 0;
};

enum class Fate { intact, damaged, lost };

/// Applies impairments. The same seed and calls give the same results with any standard library.
class Impairer {
 public:
  explicit Impairer(const Impairments& impairments = {});

  /// The length of `count` bits by the host's clock.
  [[nodiscard]] Time host_bit_times(double count) const;
  /// Gives each change of level its moment.
  [[nodiscard]] Burst render(const Waveform& waveform, Time start);

  /// Decides what becomes of the next packet.
  [[nodiscard]] Fate draw_fate();
  /// Inverts one bit, which the PID check or the CRC is certain to reveal.
  [[nodiscard]] Bytes damage(ByteView packet);

 private:
  [[nodiscard]] Time draw_jitter(bool late);
  void add_transition(Burst& burst, Lines from, Edge to) const;

  Impairments impairments_;
  std::mt19937 random_;
};

}  // namespace icelcd::sim::usb
