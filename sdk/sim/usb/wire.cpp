#include "usb/wire.hpp"

#include <algorithm>
#include <utility>

#include "usb/receiver.hpp"

namespace icelcd::sim::usb {
namespace {

constexpr double host_timeout_bits = max_timeout_bits - 1;
/// More than the longest packet of all: 1023 isochronous bytes, fully stuffed (5.6.3).
constexpr double endless_bits = 10'000;

/// Gaps count from the SE0-to-J edge (7.1.18.1); a packet that was cut ends with its release.
Time end_of_packet(const Burst& burst) {
  const bool ends_in_j = !burst.edges.empty() && burst.edges.back().lines == line::j;
  return ends_in_j ? burst.edges.back().time : burst.release;
}

}  // namespace

Wire::Wire(Port& port, const Impairments& impairments)
    : port_(port), impairer_(impairments), packet_end_(port.now()) {}

void Wire::set_impairments(const Impairments& impairments) {
  impairer_ = Impairer(impairments);
}

Time Wire::free_at() const {
  return std::max({now(), packet_end_ + host_bit_times(packet_gap_), quiet_until_});
}

bool Wire::attached() const {
  return port_.device_drives() || port_.lines() != line::se0;
}

bool Wire::wait_for_attach(Time deadline) {
  while (!attached() && now() < deadline) {
    port_.run_until_change(deadline);
  }
  return attached();
}

void Wire::send(ByteView packet) {
  switch (impairer_.draw_fate()) {
    case Fate::intact:
      send(encode(packet));
      break;
    case Fate::damaged:
      send(encode(impairer_.damage(packet)));
      break;
    case Fate::lost: {
      // The host does not know, so the packet still takes its time.
      const Burst burst = impairer_.render(encode(packet), free_at());
      idle_until(burst.release);
      packet_end_ = end_of_packet(burst);
      break;
    }
  }
}

void Wire::send(const Waveform& waveform) {
  const Burst burst = impairer_.render(waveform, free_at());
  if (burst.edges.empty()) {
    return;
  }
  idle_until(burst.edges.front().time);
  for (std::size_t i = 0; i < burst.edges.size(); ++i) {
    const Time until = i + 1 < burst.edges.size() ? burst.edges[i + 1].time : burst.release;
    port_.drive(burst.edges[i].lines);
    keep_device_off_bus(until, "USB collision", "the device drove the bus while the host did");
  }
  port_.drive(std::nullopt);
  packet_end_ = end_of_packet(burst);
}

Reply Wire::receive() {
  Reply reply;
  if (run_until_device_drives(packet_end_ + bit_times(host_timeout_bits))) {
    const Burst burst = capture();
    reply = examine(burst);
    packet_end_ = end_of_packet(burst);
  }
  if (reply.kind != Reply::Kind::packet) {
    let_device_time_out();
  }
  return reply;
}

void Wire::let_device_time_out() {
  quiet_until_ = packet_end_ + bit_times(max_timeout_bits);
}

void Wire::idle_until(Time time) {
  keep_device_off_bus(time, "USB driving unasked", "the device drove the bus with no reply due");
}

void Wire::report(std::string rule, std::string detail) {
  log_.add({now(), std::move(rule), std::move(detail)});
}

bool Wire::run_until_device_drives(Time deadline) {
  while (!port_.device_drives() && now() < deadline) {
    port_.run_until_change(deadline);
  }
  return port_.device_drives();
}

// However long the wait, it is one call to the port as long as the device behaves.
void Wire::keep_device_off_bus(Time until, const char* rule, const char* detail) {
  while (now() < until) {
    const bool intruding = port_.device_drives();
    if (intruding && !intrusion_logged_) {
      report(rule, detail);
    }
    intrusion_logged_ = intruding;
    port_.run_until_change(until);
  }
}

Burst Wire::capture() {
  const Time deadline = now() + bit_times(endless_bits);
  Burst burst;
  while (port_.device_drives() && now() < deadline) {
    if (burst.edges.empty() || burst.edges.back().lines != port_.lines()) {
      burst.edges.push_back({now(), port_.lines()});
    }
    port_.run_until_change(deadline);
  }
  burst.release = now();
  return burst;
}

Reply Wire::examine(const Burst& burst) {
  if (!attached()) {
    return {Reply::Kind::silence};  // Being unplugged in mid-packet is not the device's fault.
  }
  if (port_.device_drives()) {
    report("USB babble", "the device held the bus for longer than any packet takes");
    intrusion_logged_ = true;
    return {Reply::Kind::endless};
  }
  if (const std::optional<Time> start = start_of_packet(burst)) {
    note_turnaround(*start);
  }
  // Decoding comes before the cable's faults, so that the device is judged on what it sent.
  std::optional<Packet> packet = decode(burst, log_);
  const Fate fate = impairer_.draw_fate();
  if (fate == Fate::lost) {
    return {Reply::Kind::silence};
  }
  if (fate == Fate::damaged || !packet) {
    return {Reply::Kind::damaged};
  }
  return {Reply::Kind::packet, std::move(*packet)};
}

void Wire::note_turnaround(Time reply_start) {
  check_turnaround(packet_end_, reply_start, log_);
  const Time time = reply_start - packet_end_;
  const Turnaround so_far = turnaround_.value_or(Turnaround{time, time});
  turnaround_ = Turnaround{std::min(so_far.shortest, time), std::max(so_far.longest, time)};
}

}  // namespace icelcd::sim::usb
