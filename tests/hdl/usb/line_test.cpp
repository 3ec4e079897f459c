// Bits and times on the wires. The host model holds all that the bridge sends to the limits for a
// transmitter, so a reply that arrives has the right rate, stuffing and EOP.

#include <algorithm>
#include <iostream>
#include <ranges>

#include "hdl/usb/device_bench.hpp"

namespace icelcd::test {
namespace {

using usb::Pid;
using usb::Toggle;
using usb::Waveform;

constexpr int phases = 14;  // Steps of shift_phase() in one period of 24 MHz.

std::ptrdiff_t final_ones(const Bytes& packet) {
  const usb::Bits bits = usb::serialize(packet);
  const auto backwards = std::views::reverse(bits);
  return std::ranges::find(backwards, false) - backwards.begin();
}

// A one-packet frame whose CRC ends in exactly so many ones.
Bytes packet_ending_in_ones(Toggle toggle, int count) {
  for (int attempt = 0;; ++attempt) {
    Bytes payload = frame_packet(static_cast<std::uint8_t>(attempt));
    payload[3] = static_cast<std::uint8_t>(attempt >> 8);
    Bytes packet = usb::data_packet(toggle, payload);
    if (final_ones(packet) == count) {
      return packet;
    }
  }
}

Waveform from_bits(const usb::Bits& stuffed) {
  return usb::with_eop(usb::nrzi(stuffed));
}

// An EOP is a waveform's last two symbols.
Waveform with_se0_for(Waveform packet, sim::Time time) {
  packet[packet.size() - 2].length = usb::in_bit_times(time);
  return packet;
}

Waveform with_last_bit_stretched(Waveform packet, sim::Time time) {
  packet[packet.size() - 3].length += usb::in_bit_times(time);
  return packet;
}

struct LineBench : DeviceBench {
  [[nodiscard]] Waveform empty_packet() const {
    return usb::encode(usb::data_packet(out_pipe.toggle, {}));
  }

  void at_each_phase(const std::function<void()>& scenario) {
    with_each_worst_host([&] {
      for (int phase = 0; phase < phases; ++phase) {
        shift_phase();
        scenario();
      }
    });
  }

  void send_after(double bit_times, const Bytes& packet) {
    const double usual_gap = wire.packet_gap();
    wire.set_packet_gap(bit_times);
    wire.send(packet);
    wire.set_packet_gap(usual_gap);
  }
};

TEST_CASE_METHOD(LineBench, "a stuff bit is sent before EOP when the CRC ends in six ones") {
  // The fourth byte of the status is the backlight's level, which can steer the CRC.
  Bytes status = read(status_request, 4).value();
  int levels_found = 0;
  for (int level = 0; level < 256; ++level) {
    status[3] = static_cast<std::uint8_t>(level);
    if (final_ones(usb::data_packet(Toggle::data1, status)) == 6) {
      ++levels_found;
      client.transport().request_out({.code = 0x05, .value = status[3]}, RawClient::timeout);
      CHECK(read(status_request, 4) == status);
    }
  }
  CHECK(levels_found > 0);
}

TEST_CASE_METHOD(LineBench, "a missing stuff bit before EOP is noticed") {
  const Bytes packet = packet_ending_in_ones(Toggle::data0, 6);
  usb::Bits without = usb::stuff(usb::serialize(packet));
  without.pop_back();
  with_each_worst_host([&] {
    CHECK(answer_to_out(from_bits(without)) == "nothing");
    CHECK(answer_to_out(usb::encode(packet)) == "ACK");
    CHECK(new_frames() == 1);
  });
}

TEST_CASE_METHOD(LineBench, "seven ones spoil a packet, although its CRC is right") {
  usb::Bits bits = usb::stuff(usb::serialize(usb::data_packet(Toggle::data0, Bytes{0, 0x3F, 0})));
  bits.at(8 + 8 + 8 + 6) = true;
  with_each_worst_host([&] { CHECK(answer_to_out(from_bits(bits)) == "nothing"); });
}

TEST_CASE_METHOD(LineBench, "a token with any bit inverted, or of another length, is ignored") {
  const Bytes token = usb::token_packet(Pid::in, bulk());
  std::vector<Bytes> spoilt = {part_of(token, 0, 1), part_of(token, 0, 2), token + Bytes{0}, {}};
  for (std::size_t bit = 0; bit < 24; ++bit) {
    spoilt.push_back(token);
    spoilt.back()[bit / 8] ^= static_cast<std::uint8_t>(1U << (bit % 8));
  }
  with_each_worst_host([&] {
    for (const Bytes& packet : spoilt) {
      wire.send(packet);
      CHECK(answer() == "nothing");
      wire.send(token);
      CHECK(answer() == "NAK");
    }
  });
}

TEST_CASE_METHOD(LineBench, "0.25 % of clock error, full jitter and 14 ns of SE0 cost no packet",
                 "[long]") {
  at_each_phase([this] {
    // The shortest runs between edges, the longest, and a mixture.
    for (const std::uint8_t fill : Bytes{0x00, 0xFF, 0x7E, 0xA7}) {
      send(frame_packet(fill));
    }
    CHECK(new_frames() == 4);
  });
  CHECK(host.counters().retries == 0);
}

TEST_CASE_METHOD(LineBench, "an EOP is accepted from 82 ns of SE0") {
  at_each_phase([this] {
    for (const sim::Time se0 : {82ns, 100ns, 160ns, 175ns, 250ns}) {
      wire.send(with_se0_for(usb::encode(usb::token_packet(Pid::out, bulk())), se0));
      wire.send(with_se0_for(empty_packet(), se0));
      CHECK(answer() == "ACK");
    }
  });
}

TEST_CASE_METHOD(LineBench, "a stretched last bit is tolerated, even as a sixth one") {
  for (const int ones : {0, 5, 6}) {
    CAPTURE(ones);
    const Waveform packet = usb::encode(packet_ending_in_ones(Toggle::data0, ones));
    with_each_worst_host([&] {
      for (sim::Time stretch = 0ns; stretch <= 75ns; stretch += 15ns) {
        CHECK(answer_to_out(with_last_bit_stretched(packet, stretch)) == "ACK");
      }
      CHECK(new_frames() == 1);
    });
  }
}

TEST_CASE_METHOD(LineBench, "a SYNC that has lost its first four bits is enough") {
  at_each_phase([this] {
    const Waveform packet = empty_packet();
    CHECK(answer_to_out({packet.begin() + 4, packet.end()}) == "ACK");
  });
}

TEST_CASE_METHOD(LineBench, "a packet that stops without an EOP does not cost the next one") {
  with_each_worst_host([this] {
    const Waveform packet = usb::encode(usb::data_packet(Toggle::data0, frame_packet(0x55)));
    for (std::ptrdiff_t length = 1; length < 60; ++length) {
      CHECK(answer_to_out({packet.begin(), packet.begin() + length}) == "nothing");
      CHECK(transactor.in(bulk()).outcome == usb::Outcome::nak);
    }
    CHECK(new_frames() == 0);
  });
}

TEST_CASE_METHOD(LineBench, "replies start after 2 to 6.5 bit times and end in a proper EOP") {
  wire.set_packet_gap(2);
  at_each_phase([this] {
    send(frame_packet(0xFF));
    CHECK(read(status_request, 64));
    CHECK_FALSE(read({0xFF, 0xFF}, 1));
    for (const sim::Time se0 : {82ns, 250ns}) {
      wire.send(with_se0_for(usb::encode(usb::token_packet(Pid::in, bulk())), se0));
      CHECK(answer() == "NAK");
    }
  });
  const double shortest = usb::in_bit_times(wire.turnaround().value().shortest);
  const double longest = usb::in_bit_times(wire.turnaround().value().longest);
  std::cout << "replies after " << shortest << " to " << longest << " bit times\n";
  CHECK(shortest >= 2);
  CHECK(longest <= 6.5);
  CHECK(host.counters().retries == 0);
}

TEST_CASE_METHOD(LineBench, "data is awaited after OUT and SETUP for 16 bit times, but not 18") {
  const Bytes data = usb::data_packet(Toggle::data0, usb::setup_payload(version_request, 2));
  const Bytes empty = usb::data_packet(Toggle::data0, {});
  at_each_phase([&] {
    for (const double gap : {16, 18}) {
      const std::string expected = gap == 16 ? "ACK" : "nothing";
      wire.send(usb::token_packet(Pid::setup, control()));
      send_after(gap, data);
      CHECK(answer() == expected);
      wire.send(usb::token_packet(Pid::out, bulk()));
      send_after(gap, empty);
      CHECK(answer() == expected);
    }
  });
}

TEST_CASE_METHOD(LineBench, "an ACK is awaited for 16 bit times, but not 18") {
  at_each_phase([this] {
    begin_request(version_request, 2);
    for (const double gap : {18, 16}) {
      wire.send(usb::token_packet(Pid::in, control()));
      CHECK(answer() == "DATA1");
      send_after(gap, usb::handshake_packet(Pid::ack));
    }
    CHECK(transactor.in(control()).toggle == Toggle::data0);
  });
}

TEST_CASE_METHOD(LineBench, "neither the address nor the configuration survives a bus reset") {
  wire.set_impairments(worst_hosts().front());
  const usb::Endpoint old_address = control();
  begin_request(windows_set_request, 255);
  // The reset cuts a token short.
  const Waveform token = usb::encode(usb::token_packet(Pid::in, control()));
  wire.set_packet_gap(0);
  wire.send(Waveform(token.begin(), token.end() - 2));
  host.reset_bus();
  wire.set_packet_gap(4);

  CHECK(transactor.in(old_address).outcome == usb::Outcome::timeout);
  CHECK(transactor.in(control()).outcome == usb::Outcome::stall);
  CHECK(read({0x80, 8}, 1) == Bytes{0});
  CHECK(simulator.backlight() == 0);
}

TEST_CASE_METHOD(LineBench, "less than 2.5 us of SE0 is no bus reset") {
  with_each_worst_host([this] {
    wire.send(Waveform{{usb::line::se0, usb::in_bit_times(2490ns)}, {usb::line::j}});
    CHECK(transactor.in(bulk()).outcome == usb::Outcome::nak);
  });
}

TEST_CASE_METHOD(LineBench, "the backlight goes off after 3 ms of idle, until the bus wakes") {
  wire.set_impairments(worst_hosts().back());
  host.idle(12ms);
  CHECK(read(version_request, 2));
  host.suspend(3ms);
  CHECK(simulator.backlight() == 1);
  // 7.1.7.6 allows 10 ms in all. After that, it must stay off.
  host.suspend(7ms);
  for (int i = 0; i < 25; ++i) {
    CHECK(simulator.backlight() == 0);
    host.suspend(1ms);
  }
  host.resume();
  CHECK(simulator.backlight() == 1);

  host.suspend(10ms);
  CHECK(host.enumerate() == usb::Status::ok);
}

TEST_CASE("the bridge stays off the bus for 10 ms, then enumerates with each worst host",
          "[long]") {
  for (const usb::Impairments& worst : worst_hosts()) {
    CAPTURE(worst.seed);
    // The seed also fills the registers that have no reset.
    sim::Rig rig({.seed = worst.seed});
    rig.host().wire().set_impairments(worst);
    CHECK_FALSE(rig.host().wait_for_attach(9900us));
    rig.enumerate();
    CHECK(rig.host().counters().retries == 0);
    CHECK(rig.host().violations().empty());
  }
}

}  // namespace
}  // namespace icelcd::test
