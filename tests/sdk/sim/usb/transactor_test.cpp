#include "usb/transactor.hpp"

#include <algorithm>
#include <chrono>
#include <map>

#include "scripted_port.hpp"
#include "support/catch.hpp"

namespace icelcd::sim::usb::test {
namespace {

using namespace std::chrono_literals;

struct Bus {
  ScriptedPort port;
  Wire wire{port};
  Transactor transactor{wire};

  /// The device gives this reply wherever one is due.
  void reply_with(const Bytes& reply) {
    port.respond = [=](const Packet& packet) {
      const bool due =
          packet.pid == Pid::in || packet.pid == Pid::data0 || packet.pid == Pid::data1;
      return due ? encode(reply) : Waveform{};
    };
  }

  [[nodiscard]] std::vector<ScriptedPort::Heard> sofs() const {
    std::vector<ScriptedPort::Heard> found = port.heard;
    std::erase_if(found, [](const auto& entry) { return entry.packet.pid != Pid::sof; });
    return found;
  }
};

TEST_CASE_METHOD(Bus, "SETUP and OUT send a token and data, and return the handshake") {
  reply_with(handshake_packet(Pid::ack));
  CHECK(transactor.setup({5, 0}, Bytes(8)) == Outcome::ack);
  CHECK(transactor.out({5, 3}, Toggle::data1, Bytes{1, 2}) == Outcome::ack);
  CHECK(port.transcript() == "SETUP DATA0 OUT DATA1");
  CHECK(port.heard.at(3).packet.endpoint == Endpoint{5, 3});
  CHECK(port.heard.at(4).packet.payload == Bytes{1, 2});

  reply_with(handshake_packet(Pid::nak));
  CHECK(transactor.out({}, Toggle::data0, Bytes(4)) == Outcome::nak);
  reply_with(handshake_packet(Pid::stall));
  CHECK(transactor.out({}, Toggle::data0, Bytes(4)) == Outcome::stall);
  CHECK(transactor.counters().packets == 12);
  CHECK(transactor.counters().naks == 1);
  CHECK(transactor.counters().bytes_out == 10);
}

TEST_CASE_METHOD(Bus, "IN returns the data and acknowledges it unless told not to") {
  reply_with(data_packet(Toggle::data1, Bytes{7, 8}));
  const InResult result = transactor.in({});
  CHECK(result.outcome == Outcome::data);
  CHECK(result.toggle == Toggle::data1);
  CHECK(result.payload == Bytes{7, 8});

  CHECK(transactor.in({}, {.acknowledge = false}).payload == Bytes{7, 8});
  CHECK(in_bit_times(wire.free_at() - wire.now()) > 16);  // The device is left to time out.
  CHECK(port.transcript() == "IN ACK IN");
  CHECK(transactor.counters().bytes_in == 2);
}

TEST_CASE_METHOD(Bus, "a token repeated after a failure counts as a retry") {
  CHECK(transactor.in({1, 1}).outcome == Outcome::timeout);
  CHECK(transactor.in({1, 2}).outcome == Outcome::timeout);
  reply_with(handshake_packet(Pid::nak));
  CHECK(transactor.in({1, 2}).outcome == Outcome::nak);
  CHECK(transactor.in({1, 2}).outcome == Outcome::nak);
  CHECK(transactor.counters().retries == 1);
}

TEST_CASE_METHOD(Bus, "a reply that the transaction cannot have is an error") {
  reply_with(handshake_packet(Pid::nak));
  CHECK(transactor.setup({}, Bytes(8)) == Outcome::error);
  reply_with(handshake_packet(Pid::stall));
  CHECK(transactor.setup({}, Bytes(8)) == Outcome::error);
  reply_with(handshake_packet(Pid::ack));
  CHECK(transactor.in({}).outcome == Outcome::error);
  reply_with(data_packet(Toggle::data0, {}));
  CHECK(transactor.out({}, Toggle::data0, {}) == Outcome::error);
  reply_with(sof_packet(0));
  CHECK(transactor.in({}).outcome == Outcome::error);
  CHECK(rules(wire.violations()) == Names(5, "USB unexpected reply"));
}

TEST_CASE_METHOD(Bus, "a packet over the maximum size is babble and gets no ACK") {
  reply_with(data_packet(Toggle::data0, Bytes(65)));
  CHECK(transactor.in({}).outcome == Outcome::babble);
  CHECK(port.transcript() == "IN");
  CHECK(rules(wire.violations()) == Names{"USB babble"});
}

TEST_CASE_METHOD(Bus, "an SOF starts every millisecond, and its number wraps") {
  transactor.idle_until(2050ms);
  const auto heard = sofs();
  REQUIRE(heard.size() == 2050);
  CHECK(transactor.counters().sofs == 2050);
  CHECK(heard[2049].start - heard[0].start == 2049ms);
  CHECK(heard[2047].packet.frame_number == 2047);
  CHECK(heard[2048].packet.frame_number == 0);
  CHECK(wire.now() == 2050ms);
}

TEST_CASE_METHOD(Bus, "frames go on being counted while the bus is silent") {
  wire.idle_until(4500us);
  transactor.idle_until(5500us);
  REQUIRE(sofs().size() == 1);
  CHECK(sofs()[0].packet.frame_number == 5);
}

TEST_CASE_METHOD(Bus, "19 full packets fit a frame") {
  const double gap = GENERATE(2.0, 4.0);
  wire.set_packet_gap(gap);
  port.turnaround_bits = gap;
  reply_with(handshake_packet(Pid::ack));
  std::map<std::uint64_t, int> packets_by_frame;
  for (int i = 0; i < 3 * 19; ++i) {
    transactor.out({}, Toggle::data0, Bytes(64));
    ++packets_by_frame[transactor.counters().sofs];
  }
  CHECK(packets_by_frame == std::map<std::uint64_t, int>{{1, 19}, {2, 19}, {3, 19}});
}

TEST_CASE_METHOD(Bus, "the longest transaction never runs into the end of a frame") {
  port.turnaround_bits = 6.5;
  reply_with(data_packet(Toggle::data0, Bytes(64, 0xFF)));
  Time closest = 1ms;
  for (int frame = 1; frame <= 80; ++frame) {
    const Time frame_end = frame * 2ms;
    transactor.idle_until(frame_end - frame * 1us);
    transactor.in({});
    if (wire.now() < frame_end) {
      closest = std::min(closest, frame_end - wire.now());
    }
  }
  CHECK(in_bit_times(closest) >= 32);
  CHECK(in_bit_times(closest) < 100);
  CHECK(sofs().size() == 160);
}

}  // namespace
}  // namespace icelcd::sim::usb::test
