#include "usb/host.hpp"

#include <chrono>

#include "fake_device.hpp"
#include "scripted_port.hpp"
#include "support/catch.hpp"

namespace icelcd::sim::usb::test {
namespace {

using namespace std::chrono_literals;

/// The period of 251 keeps any two packets from being alike.
Bytes pattern(std::size_t size) {
  Bytes bytes(size);
  for (std::size_t i = 0; i < size; ++i) {
    bytes[i] = static_cast<std::uint8_t>(i % 251);
  }
  return bytes;
}

struct Plugged {
  ScriptedPort port;
  FakeDevice device{port};
  Host host{port};
};

struct Enumerated : Plugged {
  Enumerated() {
    REQUIRE(host.enumerate() == Status::ok);
    port.heard.clear();
    port.bursts.clear();
  }

  /// The device misses the next `count` packets with this PID.
  void miss(Pid pid, int count) {
    port.respond = [pid, count, respond = port.respond](const Packet& packet) mutable {
      return packet.pid == pid && count-- > 0 ? Waveform{} : respond(packet);
    };
  }

  /// Moves one packet each way, which works only if both ends agree on the toggles.
  void check_toggles_agree() {
    device.bulk_received.clear();
    device.bulk_to_send = {42};
    Bytes buffer(1);
    CHECK(host.bulk_in(1, buffer, 1ms) == Result{Status::ok, 1});
    CHECK(host.bulk_out(1, Bytes{43}) == Result{Status::ok, 1});
    CHECK(device.bulk_received == Bytes{43});
  }
};

TEST_CASE_METHOD(Plugged, "the host waits for the pull-up, but not for ever") {
  port.attach_at = 3ms;
  CHECK_FALSE(host.wait_for_attach(2ms));
  CHECK(host.enumerate() == Status::no_device);
  CHECK(host.now() == 2ms);
  CHECK(host.wait_for_attach(Time::max()));
  CHECK(host.now() == 3ms);
}

TEST_CASE_METHOD(Plugged, "a bus reset is 10 ms of SE0, then 10 ms of SOFs") {
  host.reset_bus();
  const Burst& reset = port.bursts.at(0);
  REQUIRE(reset.edges.size() == 1);
  CHECK(reset.edges[0].lines == line::se0);
  CHECK(reset.release - reset.edges[0].time == 10ms);
  CHECK(host.now() - reset.release == 10ms);
  CHECK(host.counters().sofs >= 9);
}

TEST_CASE_METHOD(Plugged, "enumeration makes the requests that Linux makes") {
  device.descriptors[0x0100][7] = GENERATE(as<std::uint8_t>(), 8, 64);
  REQUIRE(host.enumerate() == Status::ok);
  CHECK(device.requests == std::vector<Bytes>{{0x80, 6, 0, 1, 0, 0, 64, 0},
                                              {0x00, 5, 2, 0, 0, 0, 0, 0},
                                              {0x80, 6, 0, 1, 0, 0, 18, 0},
                                              {0x80, 6, 0, 15, 0, 0, 5, 0},
                                              {0x80, 6, 0, 15, 0, 0, 12, 0},
                                              {0x80, 6, 0, 6, 0, 0, 10, 0},
                                              {0x80, 6, 0, 2, 0, 0, 9, 0},
                                              {0x80, 6, 0, 2, 0, 0, 32, 0},
                                              {0x80, 6, 0, 3, 0, 0, 255, 0},
                                              {0x80, 6, 2, 3, 9, 4, 255, 0},
                                              {0x80, 6, 1, 3, 9, 4, 255, 0},
                                              {0x00, 9, 7, 0, 0, 0, 0, 0}});
  CHECK(host.address() == device.address);
  CHECK(host.descriptors().device == device.descriptors[0x0100]);
  CHECK(host.descriptors().configuration == device.descriptors[0x0200]);
  CHECK(host.descriptors().bos == device.descriptors[0x0F00]);
  CHECK(host.descriptors().manufacturer == "M?");
  CHECK(host.descriptors().product == "LCD");
  CHECK(host.descriptors().serial_number.empty());
  CHECK(host.now() > 42ms);
  CHECK(host.now() < 44ms);
  CHECK(host.violations().empty());
}

TEST_CASE_METHOD(Plugged, "enumeration fails on a bad descriptor") {
  Status expected = Status::error;
  SECTION("an illegal packet size") {
    device.descriptors[0x0100][7] = 24;
  }
  SECTION("a cut device descriptor") {
    device.descriptors[0x0100].resize(12);
  }
  SECTION("a cut configuration") {
    device.descriptors[0x0200].resize(25);
  }
  SECTION("a string of the wrong type") {
    device.descriptors[0x0302][1] = 4;
  }
  SECTION("a missing string") {
    device.descriptors.erase(0x0302);
    expected = Status::stall;
  }
  CHECK(host.enumerate() == expected);
  CHECK(host.descriptors().device.empty());
}

TEST_CASE_METHOD(Enumerated, "strings can be read, and a stall does not outlast its request") {
  CHECK_FALSE(host.read_string(9).has_value());
  CHECK(host.read_string(2).value_or("") == "LCD");
}

TEST_CASE_METHOD(Enumerated, "a control read ends at a short packet or at wLength") {
  device.descriptors[0x0309] = pattern(128);
  const Request request = get_descriptor(DescriptorType::string, 9);
  Bytes buffer(128);
  SECTION("at wLength") {
    CHECK(host.control_in(request, buffer) == Result{Status::ok, 128});
    CHECK(buffer == pattern(128));
    CHECK(port.transcript() == "SETUP DATA0 IN ACK IN ACK OUT DATA1");
  }
  SECTION("at a zero-length packet") {
    buffer.resize(0x140);
    CHECK(host.control_in(request, buffer) == Result{Status::ok, 128});
    CHECK(port.transcript() == "SETUP DATA0 IN ACK IN ACK IN ACK OUT DATA1");
  }
  SECTION("with no data stage") {
    CHECK(host.control_in(request, {}) == Result{Status::ok, 0});
    CHECK(port.transcript() == "SETUP DATA0 IN ACK");
  }
}

TEST_CASE_METHOD(Enumerated, "a control write sends its data from DATA1 and reads the status") {
  CHECK(host.control_out({request_type::vendor, 9}, pattern(130)) == Result{Status::ok, 130});
  CHECK(device.requests.back() == Bytes{0x40, 9, 0, 0, 0, 0, 130, 0});
  CHECK(device.control_received == pattern(130));
  CHECK(port.transcript() == "SETUP DATA0 OUT DATA1 OUT DATA0 OUT DATA1 IN ACK");
}

TEST_CASE_METHOD(Enumerated, "a control transfer longer than wLength can say is refused") {
  Bytes data(0x10000);
  CHECK(host.control_out({}, data).status == Status::error);
  CHECK(host.control_in({}, data).status == Status::error);
  CHECK(port.heard.empty());
}

TEST_CASE_METHOD(Enumerated, "bulk data is cut into packets with alternating toggles") {
  CHECK(host.bulk_out(1, pattern(128)) == Result{Status::ok, 128});
  CHECK(host.bulk_out(1, {}) == Result{Status::ok, 0});
  CHECK(port.transcript() == "OUT DATA0 OUT DATA1 OUT DATA0");
  CHECK(device.bulk_received == pattern(128));
}

TEST_CASE_METHOD(Plugged, "bulk packets are no longer than the endpoint's descriptor says") {
  device.descriptors[0x0200][22] = 16;
  REQUIRE(host.enumerate() == Status::ok);
  host.bulk_out(1, pattern(20));
  CHECK(port.heard.back().packet.payload.size() == 4);
}

TEST_CASE_METHOD(Enumerated, "a bulk write that timed out among NAKs can be continued") {
  const Bytes data = pattern(300);
  device.bulk_capacity = 200;
  const Time deadline = host.now() + 2ms;
  CHECK(host.bulk_out(1, data, 2ms) == Result{Status::timeout, 192});
  CHECK(host.now() >= deadline);
  CHECK(host.now() < deadline + 150us);
  CHECK(host.counters().naks > 20);

  device.bulk_capacity = 300;
  CHECK(host.bulk_out(1, ByteView(data).subspan(192)) == Result{Status::ok, 108});
  CHECK(device.bulk_received == data);
}

TEST_CASE_METHOD(Enumerated, "a bulk read ends short, late or in babble") {
  Bytes buffer(100);
  const auto [available, expected] = GENERATE(table<std::size_t, Result>({
      {70, {Status::ok, 70}},
      {64, {Status::timeout, 64}},
      {101, {Status::babble, 100}},
  }));
  device.bulk_to_send = pattern(available);
  CHECK(host.bulk_in(0x81, buffer, 1ms) == expected);
  buffer.resize(expected.transferred);
  CHECK(buffer == pattern(expected.transferred));
}

TEST_CASE_METHOD(Enumerated, "data repeated after a missed ACK is acknowledged and dropped") {
  miss(Pid::ack, 1);
  device.bulk_to_send = pattern(70);
  Bytes buffer(70);
  CHECK(host.bulk_in(1, buffer) == Result{Status::ok, 70});
  CHECK(buffer == pattern(70));
  CHECK(port.transcript() == "IN ACK IN ACK IN ACK");
}

TEST_CASE_METHOD(Enumerated, "the third error in a row ends a transfer") {
  SECTION("two are retried, even past the deadline") {
    miss(Pid::data0, 2);
    CHECK(host.bulk_out(1, pattern(8), 0ms) == Result{Status::ok, 8});
    CHECK(host.counters().retries == 2);
  }
  SECTION("a success in between starts the count again") {
    miss(Pid::data0, 2);
    miss(Pid::data1, 2);
    CHECK(host.bulk_out(1, pattern(128)) == Result{Status::ok, 128});
  }
  SECTION("three in a bulk transfer") {
    miss(Pid::data1, 3);
    CHECK(host.bulk_out(1, pattern(128)) == Result{Status::error, 64});
  }
  SECTION("three in a setup stage") {
    miss(Pid::setup, 3);
    CHECK(host.control_out(set_configuration(7)).status == Status::error);
  }
}

TEST_CASE_METHOD(Enumerated, "a halted endpoint stalls") {
  device.halted = true;
  Bytes buffer(8);
  CHECK(host.bulk_out(1, buffer) == Result{Status::stall, 0});
  CHECK(host.bulk_in(1, buffer) == Result{Status::stall, 0});
}

TEST_CASE_METHOD(Enumerated, "the host resets toggles exactly when the device does") {
  check_toggles_agree();  // Leaves both at DATA1.
  SECTION("SET_CONFIGURATION") {
    host.control_out(set_configuration(7));
  }
  SECTION("SET_INTERFACE") {
    host.control_out(set_interface(0, 0));
  }
  SECTION("SET_INTERFACE for another interface") {
    host.control_out(set_interface(1, 0));
  }
  SECTION("clearing the halt of OUT") {
    host.control_out(clear_halt(0x01));
  }
  SECTION("clearing the halt of IN") {
    host.control_out(clear_halt(0x81));
  }
  SECTION("setting a halt") {
    host.control_out(set_halt(0x81));
  }
  SECTION("a vendor request with a standard code") {
    host.control_out({request_type::vendor, 9});
  }
  SECTION("a request that fails") {
    miss(Pid::setup, 3);
    host.control_out(set_configuration(7));
  }
  SECTION("a bus reset") {
    host.reset_bus();
  }
  SECTION("suspend and resume") {
    host.suspend(5ms);
    host.resume();
  }
  check_toggles_agree();
}

TEST_CASE_METHOD(Enumerated, "suspend is silence, and resume is 20 ms of K and a slow EOP") {
  host.suspend(5ms);
  CHECK(port.bursts.empty());

  host.resume();
  const std::vector<Edge>& edges = port.bursts.at(0).edges;
  REQUIRE(edges.size() == 3);
  CHECK(edges[0].lines == line::k);
  CHECK(edges[1].lines == line::se0);
  CHECK(edges[1].time - edges[0].time == 20ms);
  CHECK(edges[2].time - edges[1].time == bit_times(16));
  CHECK(port.heard.size() == 10);
  CHECK(port.transcript().empty());
}

TEST_CASE_METHOD(Enumerated, "unplugging ends a transfer at once") {
  port.detach_at = host.now() + 1ms;
  const Result result = host.bulk_out(1, pattern(10'000));
  CHECK(result.status == Status::no_device);
  CHECK(result.transferred > 0);
  CHECK(host.now() < port.detach_at + 150us);

  port.bursts.clear();
  CHECK(host.control_out(set_configuration(7)).status == Status::no_device);
  host.idle(3ms);
  CHECK(port.bursts.empty());
  CHECK(host.violations().empty());
}

TEST_CASE_METHOD(Enumerated, "every byte arrives once over a cable that loses packets") {
  host.wire().set_impairments({.damage_probability = 0.05, .loss_probability = 0.05});
  const Bytes data = pattern(200 * 64 + 1);
  device.bulk_to_send = data;
  Bytes buffer(data.size());

  // Three errors in a row do happen at this rate, and the caller then carries on.
  std::size_t sent = 0;
  std::size_t received = 0;
  for (int attempt = 0; attempt < 50 && sent < data.size(); ++attempt) {
    sent += host.bulk_out(1, ByteView(data).subspan(sent)).transferred;
  }
  for (int attempt = 0; attempt < 50 && received < data.size(); ++attempt) {
    received += host.bulk_in(1, std::span(buffer).subspan(received)).transferred;
  }
  CHECK(device.bulk_received == data);
  CHECK(buffer == data);
  CHECK(host.counters().retries > 50);
  CHECK(host.violations().empty());
}

}  // namespace
}  // namespace icelcd::sim::usb::test
