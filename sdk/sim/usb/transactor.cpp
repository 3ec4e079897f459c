#include "usb/transactor.hpp"

#include <string>
#include <utility>

namespace icelcd::sim::usb {
namespace {

/// What a device may answer (8.4.6). It has to accept every SETUP.
Outcome outcome_of(Pid token, Pid reply) {
  switch (reply) {
    case Pid::data0:
    case Pid::data1:
      return token == Pid::in ? Outcome::data : Outcome::error;
    case Pid::ack:
      return token != Pid::in ? Outcome::ack : Outcome::error;
    case Pid::nak:
      return token != Pid::setup ? Outcome::nak : Outcome::error;
    case Pid::stall:
      return token != Pid::setup ? Outcome::stall : Outcome::error;
    default:
      return Outcome::error;
  }
}

}  // namespace

Transactor::Transactor(Wire& wire) : wire_(wire), next_sof_(wire.free_at()) {}

void Transactor::reset(Time duration) {
  wire_.send(Waveform{{line::se0, in_bit_times(duration)}});
}

Outcome Transactor::setup(Endpoint endpoint, ByteView payload) {
  return write(Pid::setup, endpoint, Toggle::data0, payload);
}

Outcome Transactor::out(Endpoint endpoint, Toggle toggle, ByteView payload) {
  return write(Pid::out, endpoint, toggle, payload);
}

InResult Transactor::in(Endpoint endpoint, InOptions options) {
  if (!begin(Pid::in, endpoint, options.max_packet_size)) {
    return {Outcome::no_device};
  }
  Reply reply = wire_.receive();
  const Outcome outcome = conclude(Pid::in, reply);
  if (outcome != Outcome::data) {
    return {outcome};
  }

  Bytes& payload = reply.packet.payload;
  if (payload.size() > options.max_packet_size) {
    wire_.report("USB babble", "a packet had " + std::to_string(payload.size()) +
                                   " bytes, over the endpoint's " +
                                   std::to_string(options.max_packet_size));
    wire_.let_device_time_out();
    return {Outcome::babble};
  }
  if (options.acknowledge) {
    send(handshake_packet(Pid::ack));
    counters_.bytes_in += payload.size();
  } else {
    wire_.let_device_time_out();
  }
  const Toggle toggle = reply.packet.pid == Pid::data0 ? Toggle::data0 : Toggle::data1;
  return {Outcome::data, toggle, std::move(payload)};
}

void Transactor::idle_until(Time time) {
  skip_missed_frames();
  while (next_sof_ < time) {
    start_next_frame();
  }
  wire_.idle_until(time);
}

Outcome Transactor::write(Pid token, Endpoint endpoint, Toggle toggle, ByteView payload) {
  if (!begin(token, endpoint, payload.size())) {
    return Outcome::no_device;
  }
  send(data_packet(toggle, payload));
  const Outcome outcome = conclude(token, wire_.receive());
  if (outcome == Outcome::ack) {
    counters_.bytes_out += payload.size();
  }
  return outcome;
}

/// Sends the token once the frame has room. Returns false if there is nobody to send it to.
bool Transactor::begin(Pid token, Endpoint endpoint, std::size_t payload_size) {
  if (!wire_.attached()) {
    return false;
  }
  wait_for_room(payload_size);
  Bytes packet = token_packet(token, endpoint);
  if (last_failed_ && packet == last_token_) {
    ++counters_.retries;
  }
  send(packet);
  last_token_ = std::move(packet);
  return true;
}

Outcome Transactor::conclude(Pid token, const Reply& reply) {
  const Outcome outcome = classify(token, reply);
  if (reply.kind != Reply::Kind::silence) {
    ++counters_.packets;
  }
  if (outcome == Outcome::nak) {
    ++counters_.naks;
  }
  last_failed_ = outcome == Outcome::timeout || outcome == Outcome::error;
  return outcome;
}

Outcome Transactor::classify(Pid token, const Reply& reply) {
  switch (reply.kind) {
    case Reply::Kind::silence:
      return wire_.attached() ? Outcome::timeout : Outcome::no_device;
    case Reply::Kind::damaged:
      return Outcome::error;
    case Reply::Kind::endless:
      return Outcome::babble;
    case Reply::Kind::packet:
      break;
  }
  const Outcome outcome = outcome_of(token, reply.packet.pid);
  if (outcome == Outcome::error) {
    wire_.report("USB unexpected reply",
                 std::string(name(reply.packet.pid)) + " in reply to " + std::string(name(token)));
    wire_.let_device_time_out();
  }
  return outcome;
}

void Transactor::send(ByteView packet) {
  wire_.send(packet);
  ++counters_.packets;
}

void Transactor::wait_for_room(std::size_t payload_size) {
  skip_missed_frames();
  const double bits = room_for_transaction(payload_size, wire_.packet_gap());
  if (wire_.free_at() + wire_.host_bit_times(bits) > next_sof_) {
    start_next_frame();
  }
}

void Transactor::skip_missed_frames() {
  while (next_sof_ < wire_.free_at()) {
    advance_frame();
  }
}

void Transactor::start_next_frame() {
  wire_.idle_until(next_sof_);
  if (wire_.attached()) {
    wire_.send(sof_packet(next_frame_number_));
    ++counters_.sofs;
  }
  advance_frame();
}

void Transactor::advance_frame() {
  next_sof_ += wire_.host_bit_times(frame_bits);
  next_frame_number_ = static_cast<std::uint16_t>((next_frame_number_ + 1U) % frame_number_count);
}

}  // namespace icelcd::sim::usb
