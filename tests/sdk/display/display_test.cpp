// Display against a scripted bridge: the exact bytes, and replies that no sound bridge gives.

#include "icelcd/display.hpp"

#include "sdk/display/scripted_transport.hpp"
#include "support/errors.hpp"
#include "support/pictures.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

Display open(Script& script, const Panel& panel = Panel::named()) {
  return Display(std::make_unique<ScriptedTransport>(script), panel);
}

TEST_CASE("opening restarts the stream and names the panel") {
  Script script;
  const Display display = open(script, Panel::named("128x64-low"));
  CHECK(script.resyncs == 1);
  CHECK(script.last_write ==
        Bytes{1, 2, 15, 1, 4, 0b11, 1, 8, 0b10, 1, 9, 0b01, 1, 3, 2, 4, 0xA5, 0x5A});
}

TEST_CASE("a frame travels as its changed runs") {
  Script script;
  Display display = open(script);
  Frame frame = display.blank_frame();
  display.show(frame);

  SECTION("none") {
    display.show(frame);
    CHECK(script.last_write == Bytes{3, 0xA5, 0x5A});
  }
  SECTION("a gap of three bytes is bridged") {
    frame.set(64, 8);
    frame.set(68, 9);
    display.show(frame);
    CHECK(script.last_write == Bytes{0x89, 0, 5, 1, 0, 0, 0, 2, 3, 0xA5, 0x5A});
  }
  SECTION("a gap of four is skipped") {
    frame.set(58, 63);
    frame.set(63, 63);
    display.show(frame);
    CHECK(script.last_write == Bytes{0x87, 58, 1, 0x80, 0x87, 63, 1, 0x80, 3, 0xA5, 0x5A});
  }
}

TEST_CASE("no change costs more than a whole frame") {
  Script script;
  Display display = open(script);
  const int step = GENERATE(range(1, 8));
  Frame frame = display.blank_frame();
  display.show(frame);
  for (std::size_t i = 0; i < frame.bytes().size(); i += step) {
    frame.bytes()[i] = 1;
  }
  display.show(frame);
  CHECK(script.last_write.size() <= 16 * (3 + 64) + 3);
}

TEST_CASE("after a failed write the stream is restarted and the frame is sent whole") {
  Script script;
  Display display = open(script);
  const Frame frame = Pictures().all_new();
  display.show(frame);
  const Bytes whole = script.last_write;

  script.next_write_fails = ErrorCode::timeout;
  check_error([&] { display.show(display.blank_frame()); }, ErrorCode::timeout, "scripted");
  display.show(frame);
  CHECK(script.resyncs == 2);
  CHECK(script.last_write == whole);
}

TEST_CASE("the protocol version is checked on opening") {
  Script script;
  const auto opening = [&] { open(script); };
  script.version = {2, 0};
  check_error(opening, ErrorCode::protocol, "update icelcd");
  script.version = {0, 9};
  check_error(opening, ErrorCode::protocol, "flash");
  script.version = {1};
  check_error(opening, ErrorCode::protocol, "1 bytes, not 2");
  CHECK(script.last_write.empty());

  script.version = {1, 200, 7};
  CHECK_NOTHROW(opening());
}

TEST_CASE("a nonsensical reply is an error") {
  Script script;
  Display display = open(script);
  SECTION("a short status") {
    script.status.resize(GENERATE(0, 1, 35));
    check_error([&] { display.wait_until_shown(); }, ErrorCode::protocol, "status has");
  }
  SECTION("a status of all ones or all zeros") {
    std::ranges::fill(script.status, GENERATE(0x00, 0xFF));
    check_error([&] { display.wait_until_shown(); }, ErrorCode::protocol, "makes no sense");
  }
  SECTION("empty results") {
    script.status[0] = 0b101;
    check_error([&] { display.run_bus_cycles(std::vector<BusCycle>(1)); }, ErrorCode::protocol,
                "empty result");
  }
}

TEST_CASE("a bridge that never finishes times out after two seconds") {
  Script script;
  Display display = open(script);
  script.status[0] = 0;
  check_error([&] { display.wait_until_shown(); }, ErrorCode::timeout, "stopped drawing");
  CHECK(script.now >= 2s);
  CHECK(script.now < 2010ms);
}

TEST_CASE("a bridge on a slow bus has two seconds of its own, at 4 ms for each answer") {
  Script script;
  Display display = open(script);
  script.status[0] = 0;
  int answers = 0;
  script.before_reply = [&] {
    script.now += 1s;
    ++answers;
  };
  check_error([&] { display.wait_until_shown(); }, ErrorCode::timeout, "stopped drawing");
  CHECK(answers == 501);
}

TEST_CASE("a write allows for the holds that it may wait for, however late the PC's clock is") {
  Script script;
  Display display = open(script);
  const auto [frames, holds_allowed_for] = GENERATE(table<int, int>({{100, 101}, {5000, 684}}));
  for (int frame = 0; frame < frames; ++frame) {
    display.show(display.blank_frame(), 1s);
    script.now += 1h;
  }
  CHECK(script.last_write_timeout == 2s + holds_allowed_for * 1s);

  display.wait_until_shown();
  display.show(display.blank_frame());
  CHECK(script.last_write_timeout == 3s);
}

TEST_CASE("a loop is not ended before the bridge has played the holds ahead of it") {
  constexpr std::size_t frames_accepted = 4;
  constexpr std::size_t frames_shown = 8;
  Script script;
  script.status[frames_shown] = 50;  // By an earlier program's loop.
  Display display = open(script);
  const Frame frame = display.blank_frame();
  display.show(frame, 1ms);
  display.show_loop(std::vector<TimedFrame>(3, {frame, 1ms}));

  script.now += 1h;
  script.status[frames_accepted] = 4;
  std::vector<int> shown;
  script.before_reply = [&] { shown.push_back(++script.status[frames_shown]); };
  display.show(frame);
  // The timed frame, the loop's first, and the answer after skipping ahead.
  CHECK(shown == std::vector{51, 52, 53});
}

TEST_CASE("bus cycles may take a slow bridge longer than a read would wait") {
  Script script;
  Display display = open(script);
  int answers = 0;
  script.before_reply = [&] {
    const bool cycles_are_over = ++answers == 100;
    script.status[0] = answers == 1 || cycles_are_over ? 1 : 0;
    script.results = cycles_are_over ? Bytes{0, 1} : Bytes{};
  };
  const std::vector<BusCycle> cycles = {{.kind = BusCycle::Kind::instruction}};
  CHECK(display.run_bus_cycles(cycles).at(0).made);
}

TEST_CASE("a rejected stream is reported, and restarted by the next call") {
  Script script;
  Display display = open(script);
  script.status[0] = 0b11;
  check_error([&] { display.wait_until_shown(); }, ErrorCode::protocol, "rejected");
  script.status[0] = 0b01;
  display.show(display.blank_frame());
  CHECK(script.resyncs == 2);
}

TEST_CASE("a null transport is refused") {
  check_error([] { Display display(nullptr); }, ErrorCode::invalid_argument, "null");
}

}  // namespace
}  // namespace icelcd::test
