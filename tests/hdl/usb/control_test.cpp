// The stages of a control transfer, and the device's address.

#include "firmware/descriptors.hpp"
#include "hdl/usb/device_bench.hpp"

namespace icelcd::test {
namespace {

using usb::Outcome;
using usb::Pid;
using usb::Toggle;

struct ControlBench : DeviceBench {
  void check_in(Toggle toggle, const Bytes& payload, usb::InOptions options = {}) {
    const usb::InResult in = transactor.in(control(), options);
    REQUIRE(in.outcome == Outcome::data);
    CHECK(in.toggle == toggle);
    CHECK(in.payload == payload);
  }

  Outcome status_out() { return transactor.out(control(), Toggle::data1, {}); }

  // An IN token changes nothing, as long as its data is not acknowledged.
  bool listens_at(std::uint8_t address) {
    return transactor.in({address, 0}, {.acknowledge = false}).outcome != Outcome::timeout;
  }

  void return_from(std::uint8_t address) {
    const Bytes request = usb::setup_payload(usb::set_address(host.address()), 0);
    REQUIRE(transactor.setup({address, 0}, request) == Outcome::ack);
    host.idle(50us);
    REQUIRE(transactor.in({address, 0}).outcome == Outcome::data);
    REQUIRE(write(usb::set_configuration(1)));
  }

  const Bytes long_reply = firmware::windows_descriptor_set();
};

TEST_CASE_METHOD(ControlBench, "a zero-length packet follows a reply that fills whole packets") {
  // No reply in the ROM has such a length, but to the gateware a cut reply is like any other.
  with_each_worst_host([this] {
    begin_request(windows_set_request, 128);
    check_in(Toggle::data1, part_of(long_reply, 0, 64));
    check_in(Toggle::data0, part_of(long_reply, 64, 64));
    check_in(Toggle::data1, {});
    CHECK(status_out() == Outcome::ack);
  });
}

TEST_CASE_METHOD(ControlBench, "all 16 bits of wLength count") {
  with_each_worst_host([this] {
    for (const std::size_t length : {0, 1, 63, 64, 65, 161, 162, 163, 255, 0x109, 0xFFFF}) {
      CAPTURE(length);
      CHECK(read(windows_set_request, length) == part_of(long_reply, 0, length));
    }
    for (int bit = 8; bit < 16; ++bit) {
      CAPTURE(bit);
      CHECK(read(windows_set_request, 1U << bit) == long_reply);
      CHECK_FALSE(write(resync_request, Bytes(1U << bit)));
    }
  });
}

TEST_CASE_METHOD(ControlBench, "a new SETUP is always accepted and cancels the old transfer") {
  const Bytes device = firmware::device_descriptor();
  const usb::Request get_device = usb::get_descriptor(usb::DescriptorType::device);
  with_each_worst_host([&] {
    for (int packets_read = 0; packets_read <= 3; ++packets_read) {
      begin_request(windows_set_request, 255);
      for (int i = 0; i < packets_read; ++i) {
        transactor.in(control());
      }
      CHECK(read(get_device, 64) == device);
    }
    // While the old one is still being looked up.
    for (sim::Time wait = 0us; wait < 20us; wait += 1us) {
      REQUIRE(transactor.setup(control(), usb::setup_payload({0xFF, 0xFF}, 1)) == Outcome::ack);
      host.idle(wait);
      CHECK(read(get_device, 64) == device);
    }
  });
  CHECK(host.counters().retries == 0);
}

TEST_CASE_METHOD(ControlBench, "the host may start the status stage early, and repeat it") {
  with_each_worst_host([this] {
    begin_request(windows_set_request, 255);
    check_in(Toggle::data1, part_of(long_reply, 0, 64));
    CHECK(status_out() == Outcome::ack);
    CHECK(status_out() == Outcome::ack);
  });
}

TEST_CASE_METHOD(ControlBench, "a reply's packet is repeated until it is acknowledged") {
  with_each_worst_host([this] {
    begin_request(windows_set_request, 100);
    check_in(Toggle::data1, part_of(long_reply, 0, 64), {.acknowledge = false});
    check_in(Toggle::data1, part_of(long_reply, 0, 64));
    // 8.5.3.3: the status stage stands in for the last ACK.
    check_in(Toggle::data0, part_of(long_reply, 64, 36), {.acknowledge = false});
    CHECK(status_out() == Outcome::ack);
  });
}

TEST_CASE_METHOD(ControlBench, "a malformed SETUP gets no answer and has no effect") {
  const Bytes request = usb::setup_payload(usb::set_configuration(0), 0);
  Bytes damaged = usb::data_packet(Toggle::data0, request);
  damaged.back() ^= 1;
  with_each_worst_host([&] {
    for (const Bytes& packet : {damaged, usb::data_packet(Toggle::data1, request),
                                usb::data_packet(Toggle::data0, part_of(request, 0, 7)),
                                usb::data_packet(Toggle::data0, Bytes{0} + request)}) {
      wire.send(usb::token_packet(Pid::setup, control()));
      wire.send(packet);
      CHECK(answer() == "nothing");
    }
    CHECK(transactor.setup(bulk(), request) == Outcome::timeout);
    CHECK(read({0x80, 8}, 1) == Bytes{1});
  });
}

TEST_CASE_METHOD(ControlBench, "SET_ADDRESS ends at the old address, and the new one is live") {
  with_each_worst_host([this] {
    REQUIRE(write(usb::set_configuration(0)));
    begin_request(usb::set_address(77), 0);
    check_in(Toggle::data1, {});
    CHECK(listens_at(77));
    CHECK_FALSE(listens_at(host.address()));
    return_from(77);
  });
}

TEST_CASE_METHOD(ControlBench, "SET_ADDRESS survives the loss of its status packet or its ACK") {
  for (const bool host_saw_status : {false, true}) {
    CAPTURE(host_saw_status);
    with_each_worst_host([&] {
      REQUIRE(write(usb::set_configuration(0)));
      begin_request(usb::set_address(77), 0);
      check_in(Toggle::data1, {}, {.acknowledge = false});
      if (!host_saw_status) {
        check_in(Toggle::data1, {});
      }
      CHECK(transactor.setup({77, 0}, usb::setup_payload(version_request, 2)) == Outcome::ack);
      CHECK_FALSE(listens_at(host.address()));
      return_from(77);
    });
  }
}

TEST_CASE_METHOD(ControlBench, "only our own address and endpoints are answered") {
  with_each_worst_host([this] {
    for (std::uint8_t address = 0; address < 128; ++address) {
      CHECK(listens_at(address) == (address == host.address()));
    }
    for (std::uint8_t number = 2; number < 16; ++number) {
      CHECK(transactor.in({host.address(), number}).outcome == Outcome::timeout);
      CHECK(transactor.out({host.address(), number}, Toggle::data0, {}) == Outcome::timeout);
    }
  });
}

TEST_CASE_METHOD(ControlBench, "other devices' packets and low-speed preambles disturb nothing") {
  const usb::Endpoint other{99, 1};
  const Bytes unconfigure = usb::setup_payload(usb::set_configuration(0), 0);
  // A hub repeats what the host sends, but not what other devices answer.
  const auto talk_to_others = [&] {
    CHECK(transactor.out(other, out_pipe.toggle, frame_packet(1)) == Outcome::timeout);
    CHECK(transactor.setup({other.address, 0}, unconfigure) == Outcome::timeout);
    wire.send(usb::token_packet(Pid::in, other));
    wire.send(usb::handshake_packet(Pid::ack));
    // This frame number has the bits of our address.
    wire.send(usb::sof_packet(host.address()));
    wire.send(usb::data_packet(out_pipe.toggle, frame_packet(2)));
    wire.send(usb::encode_low_speed(usb::token_packet(Pid::setup, control())));
    wire.send(usb::encode_low_speed(usb::data_packet(Toggle::data0, unconfigure)));
    wire.send(usb::encode_low_speed(usb::handshake_packet(Pid::ack)));
  };
  with_each_worst_host([&] {
    begin_request(windows_set_request, 255);
    talk_to_others();
    check_in(Toggle::data1, part_of(long_reply, 0, 64), {.acknowledge = false});
    talk_to_others();
    check_in(Toggle::data1, part_of(long_reply, 0, 64));
    // Our data packet is lost, and the next one on the bus is not ours.
    wire.send(usb::token_packet(Pid::out, bulk()));
    talk_to_others();
    send(frame_packet(3));
    CHECK(new_frames() == 1);
  });
}

}  // namespace
}  // namespace icelcd::test
