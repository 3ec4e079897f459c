#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "scripted_port.hpp"
#include "usb/packet.hpp"
#include "usb/words.hpp"

namespace icelcd::sim::usb::test {

/// Just enough of a device to enumerate, with bulk endpoints 0x01 and 0x81 on interface 0.
/// It spells out the numbers of chapter 9, so as not to share a mistake with the host.
class FakeDevice {
 public:
  explicit FakeDevice(ScriptedPort& port) {
    port.respond = [this](const Packet& packet) { return respond(packet); };
    port.on_reset = [this] {
      address = 0;
      reset_toggles();
    };
  }
  FakeDevice(const FakeDevice&) = delete;
  FakeDevice& operator=(const FakeDevice&) = delete;

  /// By wValue.
  std::map<std::uint16_t, Bytes> descriptors{
      {0x0100, {18, 1, 0x01, 0x02, 0, 0, 0, 64, 0x09, 0x12, 1, 0, 0, 1, 1, 2, 0, 1}},
      {0x0200, {9, 2, 32,   0, 1,  7,    0, 0x80, 50,  // Configuration 7.
                9, 4, 0,    0, 2,  0xFF, 0, 0,    0,   // Interface 0.
                7, 5, 0x01, 2, 64, 0,    0,            // Bulk OUT.
                7, 5, 0x81, 2, 64, 0,    0}},          // Bulk IN.
      {0x0300, {4, 3, 0x09, 0x04}},
      {0x0301, {6, 3, 'M', 0, 0xFC, 0}},
      {0x0302, {8, 3, 'L', 0, 'C', 0, 'D', 0}},
      {0x0F00, {5, 15, 12, 0, 1, 7, 16, 2, 0, 0, 0, 0}},
  };
  std::uint8_t address = 0;
  std::vector<Bytes> requests;
  Bytes control_received;
  Bytes bulk_received;
  std::size_t bulk_capacity = SIZE_MAX;  ///< OUT data beyond this gets NAK.
  Bytes bulk_to_send;                    ///< IN gets NAK while this is empty.
  bool halted = false;

 private:
  static Waveform handshake(Pid pid) { return encode(handshake_packet(pid)); }

  static Waveform first_packet(Toggle toggle, ByteView data, std::size_t packet_size) {
    return encode(data_packet(toggle, data.first(std::min(data.size(), packet_size))));
  }

  static void drop_packet(Bytes& data, std::size_t packet_size) {
    const auto size = static_cast<std::ptrdiff_t>(std::min(data.size(), packet_size));
    data.erase(data.begin(), data.begin() + size);
  }

  [[nodiscard]] std::size_t control_packet_size() const { return descriptors.at(0x0100).at(7); }

  Waveform respond(const Packet& packet) {
    const std::optional<Packet> token = std::exchange(token_, std::nullopt);
    if (packet.pid == Pid::setup || packet.pid == Pid::out || packet.pid == Pid::in) {
      if (packet.endpoint.address != address) {
        return {};
      }
      token_ = packet;
      return packet.pid == Pid::in ? answer_in(packet.endpoint.number) : Waveform{};
    }
    if (!token || packet.pid == Pid::sof) {
      return {};
    }
    if (token->pid == Pid::in) {
      if (packet.pid == Pid::ack) {
        complete_in(token->endpoint.number);
      }
      return {};
    }
    if (token->pid == Pid::setup) {
      return accept_setup(packet.payload);
    }
    const Toggle toggle = packet.pid == Pid::data0 ? Toggle::data0 : Toggle::data1;
    return token->endpoint.number == 0 ? accept_control(toggle, packet.payload)
                                       : accept_bulk(toggle, packet.payload);
  }

  Waveform accept_setup(const Bytes& request) {
    requests.push_back(request);
    control_toggle_ = Toggle::data1;
    control_reply_.clear();
    control_stalled_ = false;
    if (request[0] == 0x80 && request[1] == 6) {
      const auto found = descriptors.find(word_at(request, 2));
      control_stalled_ = found == descriptors.end();
      if (!control_stalled_) {
        control_reply_ = found->second;
        control_reply_.resize(std::min<std::size_t>(control_reply_.size(), word_at(request, 6)));
      }
    }
    return handshake(Pid::ack);
  }

  [[nodiscard]] bool host_is_reading() const { return (requests.back()[0] & 0x80) != 0; }

  Waveform accept_control(Toggle toggle, const Bytes& payload) {
    if (host_is_reading()) {
      const bool is_status_stage = toggle == Toggle::data1 && payload.empty();
      return handshake(is_status_stage ? Pid::ack : Pid::stall);
    }
    if (toggle == control_toggle_) {
      control_received.insert(control_received.end(), payload.begin(), payload.end());
      control_toggle_ = flipped(toggle);
    }
    return handshake(Pid::ack);
  }

  Waveform accept_bulk(Toggle toggle, const Bytes& payload) {
    if (halted) {
      return handshake(Pid::stall);
    }
    if (toggle != out_toggle_) {
      return handshake(Pid::ack);
    }
    if (bulk_received.size() + payload.size() > bulk_capacity) {
      return handshake(Pid::nak);
    }
    bulk_received.insert(bulk_received.end(), payload.begin(), payload.end());
    out_toggle_ = flipped(toggle);
    return handshake(Pid::ack);
  }

  [[nodiscard]] Waveform answer_in(std::uint8_t endpoint) const {
    if (endpoint == 0 ? control_stalled_ : halted) {
      return handshake(Pid::stall);
    }
    if (endpoint == 0) {
      const Toggle toggle = host_is_reading() ? control_toggle_ : Toggle::data1;
      return first_packet(toggle, control_reply_, control_packet_size());
    }
    return bulk_to_send.empty() ? handshake(Pid::nak) : first_packet(in_toggle_, bulk_to_send, 64);
  }

  void complete_in(std::uint8_t endpoint) {
    if (endpoint != 0) {
      drop_packet(bulk_to_send, 64);
      in_toggle_ = flipped(in_toggle_);
    } else if (host_is_reading()) {
      drop_packet(control_reply_, control_packet_size());
      control_toggle_ = flipped(control_toggle_);
    } else {
      carry_out(requests.back());
    }
  }

  void carry_out(const Bytes& request) {
    const auto is = [&](int type, int code) { return request[0] == type && request[1] == code; };
    if (is(0, 5)) {  // SET_ADDRESS.
      address = request[2];
    } else if (is(0, 9) || (is(1, 11) && request[4] == 0)) {  // SET_CONFIGURATION, SET_INTERFACE.
      reset_toggles();
    } else if (is(2, 1)) {  // CLEAR_FEATURE.
      (request[4] == 0x81 ? in_toggle_ : out_toggle_) = Toggle::data0;
    }
  }

  void reset_toggles() {
    in_toggle_ = Toggle::data0;
    out_toggle_ = Toggle::data0;
  }

  std::optional<Packet> token_;
  Bytes control_reply_;
  bool control_stalled_ = false;
  Toggle control_toggle_ = Toggle::data0;
  Toggle in_toggle_ = Toggle::data0;
  Toggle out_toggle_ = Toggle::data0;
};

}  // namespace icelcd::sim::usb::test
