// Timed frames, loops and skipping, by the bridge's clock.

#include <cmath>

#include "hdl/bridge/bench.hpp"
#include "hdl/bridge/raw_client.hpp"
#include "support/errors.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

/// The moments of the first data write of each of the next frames, to within 5 µs.
std::vector<sim::Time> watch_frames_land(sim::Simulator& simulator, std::size_t count) {
  constexpr sim::Time gap = 1ms;
  std::vector<sim::Time> landings;
  sim::Time latest = simulator.bus_activity().last_data_write.value();
  const sim::Time deadline = simulator.now() + 2s;
  while (landings.size() < count && simulator.now() < deadline) {
    simulator.run_for(2us);
    const sim::Time write = simulator.bus_activity().last_data_write.value();
    if (write - latest > gap) {
      landings.push_back(write);
    }
    latest = write;
  }
  REQUIRE(landings.size() == count);
  return landings;
}

/// The spread of the landings around the best beat of this period.
double beat_error_us(const std::vector<sim::Time>& landings, sim::Time period) {
  std::vector<sim::Time> offsets;
  offsets.reserve(landings.size());
  for (const sim::Time landing : landings) {
    offsets.push_back(landing - period * static_cast<int>(offsets.size()));
  }
  return in_us(std::ranges::max(offsets) - std::ranges::min(offsets));
}

Frame with_dot_flipped(Frame frame, Pictures& pictures) {
  const int x = pictures.below(frame.width());
  const int y = pictures.below(frame.height());
  frame.set(x, y, !frame.get(x, y));
  return frame;
}

TEST_CASE("at 50 frames a second, frames land within 50 us of the beat with the host silent",
          "[long]") {
  Bench bench({.busy_time = 12us});
  bench.show_new_frames();
  Frame frame = bench.pictures.last();
  bench.display.show(frame, 20ms);
  constexpr int frames = 30;
  for (int i = 0; i < frames; ++i) {
    frame = i % 3 == 0 ? bench.pictures.all_new() : with_dot_flipped(frame, bench.pictures);
    bench.display.show(frame, 20ms);
  }
  CHECK(beat_error_us(watch_frames_land(bench.simulator, frames), 20ms) < 50);
  bench.display.wait_until_shown();
  CHECK(bench.simulator.glass() == frame);
  CHECK(bench.display.status().underruns == 0);
  check_no_violations(bench.simulator);
}

TEST_CASE("a beat that is no whole number of microseconds does not drift", "[long]") {
  Bench bench({.busy_time = 2500ns});
  bench.show_new_frames();
  Frame frame = bench.pictures.last();
  constexpr std::chrono::nanoseconds hold = 200'999ns;
  constexpr int frames = 1000;
  const auto flip_and_show = [&] {
    frame.set(0, 0, !frame.get(0, 0));
    bench.display.show(frame, hold);
  };

  flip_and_show();
  bench.simulator.run_for(50us);
  const sim::Time first = bench.simulator.bus_activity().last_data_write.value();
  for (int i = 0; i < frames; ++i) {
    flip_and_show();
  }
  bench.display.wait_until_shown();
  const sim::Time last = bench.simulator.bus_activity().last_data_write.value();
  CHECK(std::abs(in_us(last - first - frames * hold)) < 20);
}

TEST_CASE("a frame that takes longer than its hold does not move the later beats") {
  Bench bench;
  bench.show_new_frames();
  Frame frame = with_dot_flipped(bench.pictures.last(), bench.pictures);
  bench.display.show(frame, 3ms);
  bench.simulator.run_for(100us);
  const sim::Time first = bench.simulator.bus_activity().last_data_write.value();

  frame = bench.pictures.all_new();
  for (int i = 0; i < 4; ++i) {
    bench.display.show(frame, 3ms);
    frame = with_dot_flipped(frame, bench.pictures);
  }
  bench.display.wait_until_shown();
  CHECK(std::abs(in_us(bench.simulator.bus_activity().last_data_write.value() - first - 12ms)) <
        50);
}

TEST_CASE("an underrun holds the last frame, is counted, and starts a new beat") {
  Bench bench;
  bench.show_new_frames();
  bench.display.show(bench.pictures.all_new(), 10ms);
  bench.simulator.run_for(30ms);
  bench.check_picture();
  CHECK(bench.display.status().underruns == 0);

  Frame frame = bench.pictures.last();
  for (int i = 0; i < 4; ++i) {
    frame = with_dot_flipped(frame, bench.pictures);
    bench.display.show(frame, 10ms);
  }
  bench.simulator.run_for(200us);
  std::vector landings = {bench.simulator.bus_activity().last_data_write.value()};
  std::ranges::copy(watch_frames_land(bench.simulator, 3), std::back_inserter(landings));
  CHECK(beat_error_us(landings, 10ms) < 50);
  CHECK(bench.display.status().underruns == 1);
}

TEST_CASE("an untimed frame waits for the hold before it, and stops the clock") {
  Bench bench;
  bench.show_new_frames();
  const Frame held = bench.pictures.all_new();
  bench.display.show(held, 20ms);
  bench.display.show(bench.pictures.all_new());
  CHECK_FALSE(bench.display.wait_until_shown(15ms));
  CHECK(bench.simulator.glass() == held);
  CHECK(bench.display.wait_until_shown(15ms));
  bench.check_picture();

  bench.simulator.run_for(5ms);
  bench.display.show(held, 1ms);
  bench.display.wait_until_shown();
  CHECK(bench.display.status().underruns == 0);
}

TEST_CASE("skipping ahead, or opening again, ends the longest hold at the last frame", "[long]") {
  sim::Simulator simulator;
  Pictures pictures;
  std::optional<Display> display(std::in_place, simulator.connect());
  for (int i = 0; i < 20; ++i) {
    display->show(pictures.edited(), 1h);
  }
  const sim::Time start = simulator.now();
  if (GENERATE(false, true)) {
    display->skip_ahead();
  } else {
    display.reset();
    display.emplace(simulator.connect());
  }
  CHECK(simulator.now() - start < 15ms);
  CHECK(simulator.glass() == pictures.last());
  const Status status = display->status();
  CHECK(status.frames_shown + status.frames_skipped == 20);
  check_no_violations(simulator);
}

std::vector<TimedFrame> make_loop(Pictures& pictures, std::size_t count, sim::Time hold) {
  std::vector<TimedFrame> loop;
  while (loop.size() < count) {
    loop.push_back(
        {pictures.all_new(), std::chrono::duration_cast<std::chrono::nanoseconds>(hold)});
  }
  return loop;
}

TEST_CASE("a loop goes on, on the beat, after its program has gone", "[long]") {
  sim::Simulator simulator;
  Pictures pictures;
  const std::vector<TimedFrame> loop = make_loop(pictures, 3, 8ms);
  {
    Display display(simulator.connect());
    display.show_loop(loop);
    display.wait_until_shown();
    CHECK(simulator.glass() == loop.back().frame);
    CHECK(display.status().looping);
  }

  std::vector<sim::Time> landings;
  for (std::size_t i = 0; i < 10; ++i) {
    landings.push_back(watch_frames_land(simulator, 1).front());
    simulator.run_for(6ms);
    CHECK(simulator.glass() == loop[i % loop.size()].frame);
  }
  CHECK(beat_error_us(landings, 8ms) < 50);

  Display next(simulator.connect());
  next.show(pictures.all_new());
  simulator.run_for(30ms);
  CHECK(simulator.glass() == pictures.last());
  CHECK(next.status().fifo_level == 0);
  check_no_violations(simulator);
}

TEST_CASE("a loop outlasts settings, and gives way to a frame") {
  Bench bench;
  bench.display.show_loop(make_loop(bench.pictures, 2, 8ms));
  bench.display.set_backlight(9);
  bench.display.set_on(false);
  bench.simulator.run_for(30ms);
  CHECK(bench.display.status().looping);
  CHECK(bench.simulator.glass() == bench.display.blank_frame());

  bench.display.set_on(true);
  bench.display.show(bench.pictures.edited());
  bench.simulator.run_for(30ms);
  CHECK_FALSE(bench.display.status().looping);
  bench.check_picture();
}

TEST_CASE("a hold is kept whatever follows it") {
  Bench bench;
  const Frame held = bench.pictures.all_new();
  bench.display.show(held, 40ms);
  const sim::Time start = bench.simulator.now();
  SECTION("a loop that is ended at once") {
    bench.display.show_loop(make_loop(bench.pictures, 2, 8ms));
    bench.show_new_frames();
    bench.check_picture();
  }
  SECTION("bus cycles") {
    bench.display.run_bus_cycles(std::vector{BusCycle{.select = 0b01}});
  }
  CHECK(bench.simulator.now() - start >= 39ms);
  CHECK(bench.simulator.now() - start < 60ms);
}

TEST_CASE("a frame counts as shown long before a long hold ends") {
  Bench bench;
  bench.display.show(bench.pictures.all_new(), 60s);
  CHECK(bench.display.wait_until_shown(20ms));
  bench.check_picture();
}

TEST_CASE("a loop may fill the FIFO, and a longer one is refused with the limit", "[long]") {
  Bench bench({.busy_time = 2500ns});
  bench.show_new_frames();
  const Frame before = bench.pictures.last();
  const std::size_t capacity = bench.display.loop_capacity();
  CHECK(capacity == 121);

  std::vector<TimedFrame> loop = make_loop(bench.pictures, capacity + 1, 1ms);
  check_error([&] { bench.display.show_loop(loop); }, ErrorCode::invalid_argument, "121 frames");
  check_error([&] { bench.display.show_loop({}); }, ErrorCode::invalid_argument, "empty");
  check_error([&] { bench.display.show(before, 0ms); }, ErrorCode::invalid_argument, "1 us to");
  CHECK(bench.simulator.glass() == before);

  loop.pop_back();
  bench.display.show_loop(loop);
  bench.display.wait_until_shown();
  CHECK(bench.display.status().looping);
  bench.show_new_frames();
  bench.check_picture();
}

TEST_CASE("a mark that is never repeated cannot block the FIFO", "[long]") {
  sim::Simulator simulator({.busy_time = 2500ns});
  RawClient client(simulator);
  const Frame frame = Pictures().all_new();
  client.send({0x05, 0, 0});
  for (int i = 0; i < 125; ++i) {
    client.send(RawClient::runs(frame) + RawClient::present);
  }
  client.send({0x06, 0xA5, 0x5A});
  const Status status = client.wait_until_idle();
  CHECK(status.frames_shown == 125);
  CHECK(status.fifo_level == 0);
}

TEST_CASE("with a producer ten times too fast, the glass lags by two frame times at most",
          "[long]") {
  // A slow panel, so that the cable can carry ten frames for each that is drawn.
  Bench bench({.busy_time = 24us});
  bench.show_new_frames();
  const sim::Time frame_time = bench.show_new_frames();
  const sim::Time period = frame_time / 10;

  std::vector<std::pair<sim::Time, Frame>> made;
  std::uint32_t shown = bench.display.status().frames_shown;
  const std::uint64_t writes_before = bench.simulator.bus_activity().data_writes;
  const std::uint64_t naks_before = bench.simulator.usb_activity().naks;
  const sim::Time start = bench.simulator.now();
  sim::Time oldest{};
  std::size_t on_glass = 0;
  for (int i = 0; i < 100; ++i) {
    made.emplace_back(bench.simulator.now(), bench.pictures.all_new());
    bench.display.show_latest(bench.pictures.last());
    REQUIRE(bench.simulator.now() < start + (i + 1) * period);
    bench.simulator.run_for(start + (i + 1) * period - bench.simulator.now());

    // The sweep ends at the last byte, which thus tells the newest frame that is complete.
    const Frame ram = bench.simulator.ram();
    for (std::size_t n = on_glass; n < made.size(); ++n) {
      if (std::ranges::equal(ram.bytes().last(2), made[n].second.bytes().last(2))) {
        on_glass = n;
      }
    }
    // At the last look before it is replaced, this bounds how long it outlives the next frame's
    // birth.
    oldest = std::max(oldest, bench.simulator.now() - made[on_glass].first);
  }
  CHECK(bench.simulator.usb_activity().naks == naks_before);
  CHECK(in_us(oldest) <= 2 * in_us(frame_time));

  bench.display.wait_until_shown();
  bench.check_picture();
  const Status status = bench.display.status();
  shown = status.frames_shown - shown;
  CHECK(shown >= 10);
  CHECK(shown + status.frames_skipped == 100);
  CHECK(bench.simulator.bus_activity().data_writes - writes_before <= std::uint64_t{shown} * 1024);
}

}  // namespace
}  // namespace icelcd::test
