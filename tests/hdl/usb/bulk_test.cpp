// The bulk endpoints: toggles, repeats and halts.

#include <numeric>

#include "hdl/usb/device_bench.hpp"

namespace icelcd::test {
namespace {

using usb::Outcome;
using usb::Toggle;

// Data for the IN endpoint comes from reading the panel, where each column holds its own number.
struct BulkBench : DeviceBench {
  static constexpr std::size_t result_size = 2;

  void prepare_results() {
    Bytes columns(64);
    std::iota(columns.begin(), columns.end(), 0);
    send(Bytes{0x80, 0, 64} + columns + RawClient::present);
    const Bytes first_page = {0x02, 0x41, 0xB8};
    const Bytes first_column = {0x02, 0x41, 0x40};
    send(first_page + first_column + read_cycle + RawClient::apply);
    new_frames();
    REQUIRE(write(resync_request));
    next_column = 0;
  }

  void make_results(int count) {
    Bytes cycles;
    for (int i = 0; i < count; ++i) {
      cycles = cycles + read_cycle;
    }
    send(cycles + RawClient::apply);
    host.idle(100us + count * 8us);
  }

  void check_next_results(const Bytes& results, std::size_t count) {
    REQUIRE(results.size() == count * result_size);
    for (std::size_t i = 0; i < results.size(); i += result_size) {
      REQUIRE(results[i] == next_column++ % 64);
    }
  }

  // Reads until the bridge has had nothing for a while, carrying on after errors.
  Bytes receive() {
    const sim::Time give_up = host.now() + 50ms;
    Bytes all;
    usb::Result result;
    do {
      Bytes packet(64);
      result = in_pipe.read(transactor, packet, host.now() + 300us);
      all = all + part_of(packet, 0, result.transferred);
      REQUIRE(host.now() < give_up);
    } while (result.status != usb::Status::timeout);
    return all;
  }

  // The host takes the packet, but the bridge does not hear of it.
  Bytes receive_with_ack_lost() {
    const usb::InResult in = transactor.in(bulk(), {.acknowledge = false});
    REQUIRE(in.outcome == Outcome::data);
    REQUIRE(in.toggle == in_pipe.toggle);
    in_pipe.toggle = usb::flipped(in_pipe.toggle);
    return in.payload;
  }

  // Leaves both toggles at DATA1.
  void advance_toggles() {
    prepare_results();
    make_results(1);
    check_next_results(receive(), 1);
    if (out_pipe.toggle == Toggle::data0) {
      send({});
    }
  }

  // A packet with the wrong toggle would be dropped, in either direction.
  void check_toggles_agree() {
    make_results(1);
    check_next_results(receive(), 1);
  }

  const Bytes read_cycle = {0x02, 0x71, 0};
  int next_column = 0;
};

TEST_CASE_METHOD(BulkBench, "a repeated OUT is acknowledged and dropped") {
  with_each_worst_host([this] {
    for (const Toggle toggle : {Toggle::data0, Toggle::data1}) {
      CHECK(transactor.out(bulk(), toggle, frame_packet(1)) == Outcome::ack);
      CHECK(transactor.out(bulk(), toggle, frame_packet(2)) == Outcome::ack);
      CHECK(transactor.out(bulk(), toggle, frame_packet(3)) == Outcome::ack);
      CHECK(new_frames() == 1);
      CHECK(simulator.ram().bytes()[57] == 1);
    }
  });
}

TEST_CASE_METHOD(BulkBench, "data is not used, nor the toggle flipped, before its CRC is checked") {
  with_each_worst_host([this] {
    const Bytes packet = usb::data_packet(Toggle::data0, frame_packet(0xAA));
    for (std::size_t byte = 0; byte < packet.size(); ++byte) {
      Bytes damaged = packet;
      damaged[byte] ^= static_cast<std::uint8_t>(0x80U >> (byte % 8));
      CHECK(answer_to_out(usb::encode(damaged)) == "nothing");
    }
    CHECK(new_frames() == 0);
    CHECK(answer_to_out(usb::encode(packet)) == "ACK");
    CHECK(new_frames() == 1);
  });
}

TEST_CASE_METHOD(BulkBench, "a packet may have 64 bytes and no more") {
  with_each_worst_host([this] {
    for (const std::size_t excess : {1, 2, 64, 128, 959}) {
      const Bytes packet = usb::data_packet(Toggle::data0, frame_packet(1) + Bytes(excess));
      CHECK(answer_to_out(usb::encode(packet)) == "nothing");
    }
    send(frame_packet(2));
    CHECK(new_frames() == 1);
  });
}

TEST_CASE_METHOD(BulkBench, "19 full packets are taken within one frame") {
  wire.set_packet_gap(2);
  with_each_worst_host([this] {
    const sim::Time start = host.now();
    for (std::uint8_t fill = 0; fill < 19; ++fill) {
      const Bytes packet = usb::data_packet(out_pipe.toggle, frame_packet(fill));
      CHECK(answer_to_out(usb::encode(packet)) == "ACK");
    }
    CHECK(host.now() - start < 1ms);
    CHECK(new_frames() == 19);
  });
}

TEST_CASE_METHOD(BulkBench, "SET_CONFIGURATION and SET_INTERFACE clear both toggles and halts") {
  for (const usb::Request request : {usb::set_configuration(1), usb::set_interface(0, 0)}) {
    CAPTURE(+request.code);
    with_each_worst_host([&] {
      advance_toggles();
      REQUIRE(write(usb::set_halt(0x01)));
      REQUIRE(write(usb::set_halt(0x81)));
      REQUIRE(write(request));
      out_pipe.toggle = Toggle::data0;
      in_pipe.toggle = Toggle::data0;
      check_toggles_agree();
    });
  }
}

TEST_CASE_METHOD(BulkBench, "clearing a halt, set or not, clears that endpoint's toggle alone") {
  for (const std::uint8_t endpoint : Bytes{0x01, 0x81}) {
    CAPTURE(+endpoint);
    with_each_worst_host([&] {
      advance_toggles();
      REQUIRE(write(usb::clear_halt(endpoint)));
      (endpoint == 0x01 ? out_pipe : in_pipe).toggle = Toggle::data0;
      check_toggles_agree();
    });
  }
}

TEST_CASE_METHOD(BulkBench, "a halted endpoint stalls, and neither takes nor loses data") {
  with_each_worst_host([this] {
    prepare_results();
    make_results(3);
    REQUIRE(write(usb::set_halt(0x01)));
    REQUIRE(write(usb::set_halt(0x81)));
    CHECK(transactor.out(bulk(), out_pipe.toggle, frame_packet(1)) == Outcome::stall);
    CHECK(transactor.in(bulk()).outcome == Outcome::stall);
    REQUIRE(write(usb::clear_halt(0x81)));
    check_next_results(receive(), 3);
    CHECK(new_frames() == 0);
  });
}

TEST_CASE_METHOD(BulkBench, "a suspend does not clear the toggles") {
  wire.set_impairments(worst_hosts().front());
  advance_toggles();
  host.suspend(12ms);
  host.resume();
  check_toggles_agree();
}

TEST_CASE_METHOD(BulkBench, "an IN packet without an ACK is repeated as it was") {
  with_each_worst_host([this] {
    prepare_results();
    CHECK(transactor.in(bulk()).outcome == Outcome::nak);
    make_results(3);
    const Bytes first = receive_with_ack_lost();
    check_next_results(first, 3);

    make_results(40);
    const usb::InResult repeat = transactor.in(bulk(), {.acknowledge = false});
    CHECK(repeat.toggle == Toggle::data0);
    CHECK(repeat.payload == first);
    check_next_results(receive(), 40);
  });
}

TEST_CASE_METHOD(BulkBench, "a resync after a lost ACK does not cost the next results") {
  with_each_worst_host([this] {
    prepare_results();
    make_results(3);
    check_next_results(receive_with_ack_lost(), 3);
    REQUIRE(write(resync_request));
    make_results(5);
    check_next_results(receive(), 5);
  });
}

TEST_CASE_METHOD(BulkBench, "restarted pipes and a resync leave nothing of an unanswered packet") {
  // Each round starts with that restart, and ends with a packet unanswered.
  with_each_worst_host([this] {
    prepare_results();
    make_results(3);
    check_next_results(receive_with_ack_lost(), 3);
  });
}

TEST_CASE_METHOD(BulkBench, "a lost ACK leaves room for a whole buffer of new results") {
  prepare_results();
  make_results(32);
  check_next_results(receive_with_ack_lost(), 32);
  make_results(256);
  check_next_results(receive(), 256);
}

TEST_CASE_METHOD(BulkBench, "results that nobody reads are dropped, and the oldest are kept") {
  prepare_results();
  make_results(600);
  send(frame_packet(1));
  CHECK(new_frames() == 1);
  const Bytes kept = receive();
  CHECK(kept.size() >= 512);
  check_next_results(kept, kept.size() / result_size);
}

TEST_CASE_METHOD(BulkBench, "results arrive once and in order with a tenth of packets spoilt",
                 "[long]") {
  prepare_results();
  for (const usb::Impairments& worst : worst_hosts()) {
    wire.set_impairments(with_bad_cable(worst, 0.1));
    for (const int count : {1, 31, 32, 33, 64, 200, 256}) {
      make_results(count);
      check_next_results(receive(), count);
    }
  }
  CHECK(host.counters().retries > 100);
}

}  // namespace
}  // namespace icelcd::test
