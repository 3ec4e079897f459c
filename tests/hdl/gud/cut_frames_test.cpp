// A frame has no header, so the bridge must find its place again after one that is cut short.

#include "hdl/gud/driver.hpp"
#include "hdl/usb/limits.hpp"

namespace icelcd::test {
namespace {

struct CutBench : GudDriver {
  static sim::SimulatorOptions quick_panel() {
    sim::SimulatorOptions options = gud_options();
    options.busy_time = 2500ns;
    return options;
  }

  explicit CutBench(const sim::SimulatorOptions& options = quick_panel()) : GudDriver(options) {}

  void send_part(std::size_t count) {
    const Bytes rows = rows_of(pictures.all_new());
    send(std::span(rows).first(count));
  }

  /// With no pause between them, so that nothing but the first can put the count right.
  void check_next_frames() {
    const std::uint32_t accepted = wait_until_idle().frames_accepted;
    send(rows_of(pictures.all_new()));
    CHECK(show(pictures.all_new()).frames_accepted == accepted + 2);
    CHECK(simulator.glass() == pictures.last());
  }

  /// The bridge takes a packet, and the host never learns of it.
  void lose_acknowledgement() {
    const usb::Endpoint bulk{host.address(), 1};
    REQUIRE(host.transactor().out(bulk, usb::Toggle::data0, Bytes(64)) == usb::Outcome::ack);
  }
};

TEST_CASE_METHOD(CutBench, "a cut frame is never shown, and the next starts when it is announced") {
  show(pictures.all_new());
  for (const std::size_t count : {1, 15, 16, 64, 127, 128, 129, 512, 960, 1023}) {
    CAPTURE(count);
    const Frame before = pictures.last();
    send_part(count);
    announce_frame();
    wait_until_idle();
    CHECK(simulator.glass() == before);
    check_next_frames();
  }
}

TEST_CASE_METHOD(CutBench, "unannounced, it starts after a gap of 8 ms", "[long]") {
  show(pictures.all_new());
  for (const std::size_t count : {1, 64, 128, 512, 960, 1023}) {
    CAPTURE(count);
    const Frame before = pictures.last();
    send_part(count);
    simulator.run_for(8ms + 50us);
    CHECK(simulator.glass() == before);
    send(rows_of(pictures.all_new()));
    check_next_frames();
  }
}

TEST_CASE_METHOD(CutBench, "pauses of under 7 ms inside a frame do it no harm", "[long]") {
  const Bytes rows = rows_of(pictures.all_new());
  for (std::size_t at = 0; at < rows.size(); at += 64) {
    send(std::span(rows).subspan(at, 64));
    simulator.run_for(6900us);
  }
  CHECK(simulator.glass() == pictures.last());
}

TEST_CASE_METHOD(CutBench, "a new start takes whichever toggle the host has by then") {
  show(pictures.all_new());
  lose_acknowledgement();
  SECTION("announced") {
    announce_frame();
  }
  SECTION("after a gap") {
    simulator.run_for(9ms);
  }
  check_next_frames();
}

TEST_CASE_METHOD(CutBench, "a repeat of the first packet after a gap is still dropped") {
  simulator.run_for(9ms);
  const Bytes rows = rows_of(pictures.all_new());
  const usb::Endpoint bulk{host.address(), 1};
  const auto first_packet = std::span(rows).first(64);
  REQUIRE(host.transactor().out(bulk, usb::Toggle::data0, first_packet) == usb::Outcome::ack);
  show(pictures.last());
  CHECK(simulator.glass() == pictures.last());
}

TEST_CASE_METHOD(CutBench, "a host that starts over in mid-frame needs no gap", "[long]") {
  send_part(512);
  SECTION("a bus reset") {
    REQUIRE(host.enumerate() == usb::Status::ok);
  }
  SECTION("a new configuration") {
    REQUIRE(host.control_out(usb::set_configuration(1)).status == usb::Status::ok);
  }
  SECTION("a driver that is bound anew") {
    REQUIRE(set(enable_controller, {1}));
  }
  check_next_frames();
}

TEST_CASE_METHOD(CutBench, "frames that follow a cut at once are right again from the first gap") {
  send_part(512);
  send(rows_of(pictures.all_new()));
  simulator.run_for(8ms + 50us);
  check_next_frames();
}

// Linux 6.12 does so for good, once a frame has failed.
TEST_CASE_METHOD(CutBench, "a host that announces every frame loses none") {
  for (int i = 0; i < 10; ++i) {
    announce_frame();
    send(rows_of(pictures.all_new()));
  }
  const Status status = wait_until_idle();
  CHECK(status.frames_accepted == 10);
  CHECK(status.frames_rejected == 0);
  CHECK(simulator.glass() == pictures.last());
}

TEST_CASE("waiting for room in the FIFO is no gap", "[long]") {
  Panel slow = Panel::named();
  slow.pace = 255us;
  sim::SimulatorOptions options = gud_options(slow);
  options.write_only = true;
  CutBench bench(options);

  // The first takes 130 ms to draw, and the FIFO holds 121.
  const int frames = 130;
  for (int i = 0; i < frames; ++i) {
    bench.send(GudDriver::rows_of(bench.pictures.all_new()));
  }
  const Status status = bench.wait_until_idle();
  CHECK(bench.simulator.usb_activity().naks > 100);
  CHECK(status.frames_accepted == frames);
  CHECK(status.frames_rejected == 0);
  CHECK(bench.simulator.glass() == bench.pictures.last());
}

TEST_CASE_METHOD(CutBench, "on a bad cable, the glass has every frame that the host saw through",
                 "[long]") {
  const std::vector<usb::Impairments> hosts = worst_hosts();
  int failed = 0;
  for (std::uint32_t i = 0; i < 100; ++i) {
    CAPTURE(i);
    const Frame before = simulator.glass();
    usb::Impairments impairments = with_bad_cable(hosts.at(i % hosts.size()), 0.1);
    impairments.seed = i;
    host.wire().set_impairments(impairments);
    const bool arrived = host.bulk_out(1, rows_of(pictures.edited())).status == usb::Status::ok;
    host.wire().set_impairments({});
    // As Linux 6.1 does after such an error: nothing, until there is another frame.
    simulator.run_for(9ms);

    failed += arrived ? 0 : 1;
    const Frame glass = simulator.glass();
    CHECK((glass == pictures.last() || (!arrived && glass == before)));
  }
  CHECK(failed > 10);
  CHECK(failed < 90);
}

}  // namespace
}  // namespace icelcd::test
