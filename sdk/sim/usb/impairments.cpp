#include "usb/impairments.hpp"

#include <algorithm>

namespace icelcd::sim::usb {
namespace {

constexpr double one_ppm = 1e-6;
constexpr double random_value_count = 1.0 + std::mt19937::max();

/// Few enough that the worst case turns up in most packets.
constexpr int jitter_steps = 4;

bool is_crossing(Lines from, Lines to) {
  return (from == line::j && to == line::k) || (from == line::k && to == line::j);
}

}  // namespace

Impairer::Impairer(const Impairments& impairments)
    : impairments_(impairments), random_(impairments.seed) {}

Time Impairer::host_bit_times(double count) const {
  return bit_times(count / (1 + impairments_.clock_error_ppm * one_ppm));
}

Burst Impairer::render(const Waveform& waveform, Time start) {
  const Lines late_level = random_() % 2 == 0 ? line::j : line::k;
  // The first edge keeps its moment; the jitter of the others counts from it.
  const Time first_jitter = draw_jitter(late_level == line::k);

  Burst burst{.release = start};
  Lines level = line::j;
  Time jitter{};  // Only crossings draw anew, so an EOP keeps its width.
  double position = 0;
  double last_change = 0;
  for (const Symbol& symbol : waveform) {
    const bool first = burst.edges.empty();
    if (first || symbol.lines != level) {
      if (!first && is_crossing(level, symbol.lines)) {
        jitter = draw_jitter(symbol.lines == late_level) - first_jitter;
      }
      add_transition(burst, level, {start + host_bit_times(position) + jitter, symbol.lines});
      level = symbol.lines;
      last_change = position;
    }
    position += symbol.length;
  }
  if (!burst.edges.empty()) {
    burst.release = burst.edges.back().time + host_bit_times(position - last_change);
  }
  return burst;
}

Fate Impairer::draw_fate() {
  const double draw = static_cast<double>(random_()) / random_value_count;
  if (draw < impairments_.loss_probability) {
    return Fate::lost;
  }
  if (draw < impairments_.loss_probability + impairments_.damage_probability) {
    return Fate::damaged;
  }
  return Fate::intact;
}

Bytes Impairer::damage(ByteView packet) {
  Bytes damaged(packet.begin(), packet.end());
  if (!damaged.empty()) {
    const std::size_t bit = random_() % (damaged.size() * 8);
    damaged[bit / 8] ^= static_cast<std::uint8_t>(1U << (bit % 8));
  }
  return damaged;
}

// Noise alone cannot reach one limit without breaking the other. So noise makes the paired-edge
// jitter, and delaying all crossings in one direction, which cancels in a pair, makes the rest.
Time Impairer::draw_jitter(bool late) {
  const Time noise_range = std::min(impairments_.paired_edge_jitter, impairments_.next_edge_jitter);
  const auto step = static_cast<int>(random_() % (jitter_steps + 1));
  const Time noise = noise_range * step / jitter_steps;
  return late ? noise + impairments_.next_edge_jitter - noise_range : noise;
}

void Impairer::add_transition(Burst& burst, Lines from, Edge to) const {
  Time dp_time = to.time + std::max(-impairments_.skew, Time::zero());
  Time dm_time = to.time + std::max(impairments_.skew, Time::zero());
  if (is_crossing(from, to.lines)) {
    Time& rise_time = to.lines.dp ? dp_time : dm_time;
    rise_time += impairments_.se0_glitch;
  }

  if (from.dm == to.lines.dm) {
    burst.edges.push_back({dp_time, to.lines});
  } else if (from.dp == to.lines.dp || dp_time == dm_time) {
    burst.edges.push_back({dm_time, to.lines});
  } else if (dp_time < dm_time) {
    burst.edges.push_back({dp_time, {.dp = to.lines.dp, .dm = from.dm}});
    burst.edges.push_back({dm_time, to.lines});
  } else {
    burst.edges.push_back({dm_time, {.dp = from.dp, .dm = to.lines.dm}});
    burst.edges.push_back({dp_time, to.lines});
  }
}

}  // namespace icelcd::sim::usb
