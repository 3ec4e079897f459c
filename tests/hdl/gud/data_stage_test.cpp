// Control transfers that bring data, which only the GUD personality takes.

#include "hdl/gud/driver.hpp"
#include "hdl/usb/limits.hpp"

namespace icelcd::test {
namespace {

using usb::Outcome;
using usb::Toggle;

struct StageBench : GudDriver {
  [[nodiscard]] usb::Endpoint control() const { return {host.address(), 0}; }

  void setup(std::uint8_t code, std::uint16_t length) {
    const Bytes request = usb::setup_payload({.type = 0x41, .code = code}, length);
    REQUIRE(transactor.setup(control(), request) == Outcome::ack);
  }

  /// The setup stage of a state, and time for the bridge to look it up.
  void begin_state() {
    setup(check_state, 36);
    host.idle(50us);
  }

  Outcome out(const Bytes& data, Toggle toggle = Toggle::data1) {
    return transactor.out(control(), toggle, data);
  }

  void check_status_stage() {
    const usb::InResult status = transactor.in(control());
    REQUIRE(status.outcome == Outcome::data);
    CHECK(status.toggle == Toggle::data1);
    CHECK(status.payload.empty());
  }

  int committed_duty() {
    REQUIRE(set(commit_state));
    return backlight();
  }

  usb::Transactor& transactor = host.transactor();
};

TEST_CASE_METHOD(StageBench, "data that overlaps the look-up is put off, and never taken in part",
                 "[long]") {
  int put_off = 0;
  std::uint8_t on = 0;
  for (const usb::Impairments& worst : worst_hosts()) {
    host.wire().set_impairments(worst);
    for (sim::Time wait = 0us; wait < 12us; wait += 250ns) {
      setup(enable_display, 1);
      host.idle(wait);
      Outcome outcome = out({on});
      while (outcome == Outcome::nak && put_off < 1000) {
        ++put_off;
        outcome = out({on});
      }
      REQUIRE(outcome == Outcome::ack);
      check_status_stage();
      CHECK(backlight() == 255 * on);
      on ^= 1;
    }
  }
  CHECK(host.counters().retries == 0);
  CHECK(put_off > 0);
}

TEST_CASE_METHOD(StageBench, "the status stage waits for the data") {
  begin_state();
  CHECK(transactor.in(control()).outcome == Outcome::nak);
  CHECK(out(state(50)) == Outcome::ack);
  check_status_stage();
  CHECK(committed_duty() == 64);
}

TEST_CASE_METHOD(StageBench, "damaged data gets no answer and has no effect") {
  Bytes damaged = usb::data_packet(Toggle::data1, state(10));
  damaged.back() ^= 1;
  begin_state();
  host.wire().send(usb::token_packet(usb::Pid::out, control()));
  host.wire().send(damaged);
  CHECK(host.wire().receive().kind == usb::Reply::Kind::silence);

  SECTION("the host tries again") {
    CHECK(out(state(50)) == Outcome::ack);
    check_status_stage();
    CHECK(committed_duty() == 64);
  }
  SECTION("the host gives up") {
    CHECK(committed_duty() == 255);
  }
}

TEST_CASE_METHOD(StageBench,
                 "data with the wrong toggle, or repeated, is acknowledged and dropped") {
  begin_state();
  CHECK(out(state(10), Toggle::data0) == Outcome::ack);
  CHECK(out(state(50)) == Outcome::ack);
  CHECK(out(state(20)) == Outcome::ack);
  check_status_stage();
  CHECK(committed_duty() == 64);
}

TEST_CASE_METHOD(StageBench, "a frame's packets may pass between the stages") {
  const Bytes rows = rows_of(pictures.all_new());
  setup(check_state, 36);
  send(std::span(rows).first(512));
  CHECK(out(state(50)) == Outcome::ack);
  send(std::span(rows).subspan(512));
  check_status_stage();
  wait_until_idle();
  CHECK(simulator.glass() == pictures.last());
  CHECK(committed_duty() == 64);
}

TEST_CASE_METHOD(StageBench, "data of another length than wLength is refused and counted") {
  const Status before = wait_until_idle();
  for (const std::size_t length : {0, 35, 37}) {
    CAPTURE(length);
    Bytes data = state(10);
    data.resize(length);
    begin_state();
    out(data);
    CHECK(transactor.in(control()).outcome == Outcome::stall);
    CHECK(out(state(10)) == Outcome::stall);
  }
  CHECK(committed_duty() == 255);
  CHECK(wait_until_idle().requests_stalled == before.requests_stalled + 3);
}

TEST_CASE_METHOD(StageBench, "a request takes one packet of data if it needs any, or else none") {
  Bytes data = state(50);
  for (const std::size_t length : {65, 128 + 64, 256 + 64, 0x8000 + 64}) {
    CAPTURE(length);
    data.resize(length);
    CHECK_FALSE(set(check_state, data));
  }
  CHECK_FALSE(set(enable_display));
  CHECK_FALSE(set(commit_state, {1}));
  CHECK(committed_duty() == 255);

  data.resize(64);
  CHECK(set(check_state, data));
  CHECK(committed_duty() == 64);
}

}  // namespace
}  // namespace icelcd::test
