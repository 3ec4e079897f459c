// A scripted device breaks each rule of the wire in turn.

#include "usb/wire.hpp"

#include <chrono>

#include "scripted_port.hpp"
#include "support/catch.hpp"

namespace icelcd::sim::usb::test {
namespace {

using namespace std::chrono_literals;

struct Cable {
  ScriptedPort port;
  Wire wire{port};

  /// Sends an IN token and lets the device answer with this.
  Reply exchange(const Waveform& reply) {
    port.respond = [=](const Packet&) { return reply; };
    wire.send(token_packet(Pid::in, {}));
    return wire.receive();
  }

  [[nodiscard]] Names broken_rules() const { return rules(wire.violations()); }
};

Waveform nak() {
  return encode(handshake_packet(Pid::nak));
}

Waveform nak_ending_in(const Waveform& end) {
  Waveform waveform = nrzi(serialize(handshake_packet(Pid::nak)));
  waveform.insert(waveform.end(), end.begin(), end.end());
  return waveform;
}

Names rules_broken_by(const Waveform& reply) {
  Cable cable;
  cable.exchange(reply);
  return cable.broken_rules();
}

TEST_CASE_METHOD(Cable, "a good reply is returned and breaks no rule") {
  const Reply reply = exchange(encode(data_packet(Toggle::data1, Bytes{1, 0xFF, 3})));
  CHECK(reply.kind == Reply::Kind::packet);
  CHECK(reply.packet.payload == Bytes{1, 0xFF, 3});
  CHECK(broken_rules().empty());
}

TEST_CASE_METHOD(Cable, "a reply must start after 2 to 6.5 bit times") {
  CHECK_FALSE(wire.turnaround());
  for (const double bits : {4.0, 2.0, 6.5, 3.0}) {
    port.turnaround_bits = bits;
    exchange(nak());
  }
  CHECK(broken_rules().empty());
  const Turnaround seen = wire.turnaround().value_or(Turnaround{});
  CHECK(seen.shortest == bit_times(2));
  CHECK(seen.longest == bit_times(6.5));

  port.turnaround_bits = GENERATE(1.9, 6.6, 16.0);
  CHECK(exchange(nak()).kind == Reply::Kind::packet);
  CHECK(broken_rules() == Names{"USB turnaround"});
}

TEST_CASE_METHOD(Cable, "the turnaround ends at the first K, not when the driver comes on") {
  Waveform reply = nak();
  reply.insert(reply.begin(), {line::j, 1.5});
  port.turnaround_bits = 1.5;
  CHECK(exchange(reply).kind == Reply::Kind::packet);
  CHECK(broken_rules().empty());
}

TEST_CASE_METHOD(Cable, "the host gives up after 16 to 18 bit times and is quiet for 18") {
  CHECK(exchange({}).kind == Reply::Kind::silence);
  const Time token_end = port.bursts.back().edges.back().time;
  CHECK(in_bit_times(wire.now() - token_end) > 16);
  CHECK(in_bit_times(wire.now() - token_end) < 18);
  exchange({});
  CHECK(port.heard.back().start - token_end == bit_times(18));
  CHECK(broken_rules().empty());
}

TEST_CASE("a bad SYNC is reported") {
  Bits short_sync = serialize(handshake_packet(Pid::nak));
  short_sync.erase(short_sync.begin(), short_sync.begin() + 2);
  CHECK(rules_broken_by(with_eop(nrzi(short_sync))) == Names{"USB SYNC"});
  CHECK(rules_broken_by({{line::j, 3}}) == Names{"USB SYNC"});
  CHECK(rules_broken_by({{line::se0, 2}, {line::k}}) == Names{"USB SYNC"});
}

TEST_CASE("a bit rate that is off by more than a quarter of a percent is reported") {
  Waveform reply = encode(data_packet(Toggle::data0, Bytes(64)));
  const double stretch = GENERATE(0.997, 1.003);
  for (Symbol& symbol : reply) {
    symbol.length *= stretch;
  }
  CHECK(rules_broken_by(reply) == Names{"USB bit rate"});
}

TEST_CASE("a single misplaced edge is reported") {
  Waveform reply = nak();
  reply[2].length += in_bit_times(4ns);
  reply[3].length -= in_bit_times(4ns);
  CHECK(rules_broken_by(reply) == Names{"USB bit rate"});
}

TEST_CASE("a missing stuff bit is reported, also just before the EOP") {
  const Bytes ones_inside = data_packet(Toggle::data0, Bytes{0xFF, 0x00});
  CHECK(rules_broken_by(with_eop(nrzi(serialize(ones_inside)))) == Names{"USB bit stuffing"});

  const Bytes crc_ends_in_six_ones = data_packet(Toggle::data0, Bytes{0xF9});
  Bits bits = stuff(serialize(crc_ends_in_six_ones));
  CHECK(rules_broken_by(with_eop(nrzi(bits))).empty());
  bits.pop_back();
  CHECK(rules_broken_by(with_eop(nrzi(bits))) == Names{"USB bit stuffing"});
}

TEST_CASE_METHOD(Cable, "a bad PID, CRC or length is reported and the packet is refused") {
  Bits extra_bit = serialize(handshake_packet(Pid::nak));
  extra_bit.push_back(false);
  CHECK(exchange(encode(Bytes{0x5B})).kind == Reply::Kind::damaged);
  CHECK(exchange(encode(Bytes{0xC3, 0x00, 0x01})).kind == Reply::Kind::damaged);
  CHECK(exchange(encode(Bytes{0x5A, 0x00})).kind == Reply::Kind::damaged);
  CHECK(exchange(with_eop(nrzi(extra_bit))).kind == Reply::Kind::damaged);
  CHECK(broken_rules() == Names{"USB PID", "USB CRC", "USB packet length", "USB packet length"});
}

TEST_CASE("the SE0 of an EOP must last 160 to 175 ns") {
  const auto rules_for = [](Time width) {
    return rules_broken_by(nak_ending_in({{line::se0, in_bit_times(width)}, {line::j}}));
  };
  CHECK(rules_for(159ns) == Names{"USB EOP width"});
  CHECK(rules_for(161ns).empty());
  CHECK(rules_for(174ns).empty());
  CHECK(rules_for(176ns) == Names{"USB EOP width"});
}

TEST_CASE("an EOP must end with one bit time of J") {
  const Symbol se0{line::se0, 2};
  CHECK(rules_broken_by(nak_ending_in({})) == Names{"USB EOP missing"});
  CHECK(rules_broken_by(nak_ending_in({se0})) == Names{"USB J after EOP"});
  CHECK(rules_broken_by(nak_ending_in({se0, {line::k}})) == Names{"USB J after EOP"});
  CHECK(rules_broken_by(nak_ending_in({se0, {line::j, 0.25}})) == Names{"USB J after EOP"});
  CHECK(rules_broken_by(nak_ending_in({se0, {line::j, 1.75}})) == Names{"USB release after EOP"});
  CHECK(rules_broken_by(nak_ending_in({se0, {line::j}, {line::k, 0.25}})) ==
        Names{"USB release after EOP"});
}

TEST_CASE("SE1 is reported") {
  Waveform reply = nak();
  reply[9].lines = line::se1;
  CHECK(rules_broken_by(reply) == Names{"USB SE1"});
}

TEST_CASE_METHOD(Cable, "driving unasked is reported once, with its time") {
  port.schedule(nak(), 300us);
  wire.idle_until(1ms);
  REQUIRE(broken_rules() == Names{"USB driving unasked"});
  CHECK(wire.violations().front().time == 300us);
}

TEST_CASE_METHOD(Cable, "a reply that starts within the host's EOP is a collision") {
  port.schedule({{line::j, 0.25}}, wire.free_at() + bit_times(34.5));
  exchange({});
  CHECK(broken_rules() == Names{"USB collision"});
}

TEST_CASE_METHOD(Cable, "a device that never lets go does not hang the host") {
  CHECK(exchange({{line::k, 1e9}}).kind == Reply::Kind::endless);
  CHECK(wire.now() < 1ms);
  wire.idle_until(2ms);
  CHECK(broken_rules() == Names{"USB babble"});
}

TEST_CASE_METHOD(Cable, "being unplugged in mid-reply breaks no rule") {
  port.detach_at = bit_times(50);
  CHECK(exchange(nak()).kind == Reply::Kind::silence);
  CHECK(broken_rules().empty());
}

TEST_CASE_METHOD(Cable, "only the first 1000 violations are kept") {
  for (int i = 1; i <= 1001; ++i) {
    port.schedule({{line::k}}, i * 1us);
  }
  wire.idle_until(2ms);
  REQUIRE(wire.violations().size() == 1000);
  CHECK(wire.violations().back().time == 1000us);
}

TEST_CASE_METHOD(Cable, "any line states can be sent") {
  wire.idle_until(1us);
  wire.send(Waveform{{line::k, 1.5}, {line::se1, 3}, {line::se0, 1.5}});
  const Burst& burst = port.bursts.at(0);
  REQUIRE(burst.edges.size() == 3);
  CHECK(burst.edges[1].lines == line::se1);
  CHECK(burst.edges[1].time == 1125ns);
  CHECK(burst.edges[2].time == 1375ns);
  CHECK(burst.release == 1500ns);
}

TEST_CASE_METHOD(Cable, "packets are a set gap apart") {
  const double gap = GENERATE(2.0, 7.5);
  wire.set_packet_gap(gap);
  wire.send(sof_packet(1));
  wire.send(sof_packet(2));
  CHECK(port.heard.at(1).start - port.bursts.at(0).edges.back().time == bit_times(gap));
}

TEST_CASE_METHOD(Cable, "a long wait is one call to the port") {
  wire.idle_until(10s);
  CHECK(wire.now() == 10s);
  CHECK(port.run_calls == 1);
}

TEST_CASE_METHOD(Cable, "the cable loses and damages packets both ways, blaming nobody") {
  const bool loses = GENERATE(true, false);
  wire.set_impairments(loses ? Impairments{.loss_probability = 1}
                             : Impairments{.damage_probability = 1});
  wire.send(sof_packet(0));
  CHECK(port.heard.empty());
  CHECK(port.bursts.empty() == loses);
  CHECK(wire.now() > bit_times(35));

  port.schedule(nak(), wire.now() + bit_times(3));
  CHECK(wire.receive().kind == (loses ? Reply::Kind::silence : Reply::Kind::damaged));
  CHECK(broken_rules().empty());
}

}  // namespace
}  // namespace icelcd::sim::usb::test
