// Frames over a bad cable. ICELCD_SOAK_FRAMES sets how many.

#include <algorithm>
#include <cstdlib>
#include <iostream>

#include "hdl/usb/device_bench.hpp"
#include "icelcd/error.hpp"
#include "support/pictures.hpp"

namespace icelcd::test {
namespace {

int soak_frames() {
  const char* text = std::getenv("ICELCD_SOAK_FRAMES");  // NOLINT(concurrency-mt-unsafe)
  return text != nullptr ? std::stoi(text) : 300;
}

// Frames travel whole but change few bytes, so the panel's count of writes tells what arrived.
// Every frame changes the first bytes, so a lost one saves writes; a swapped or damaged one adds
// some, and a repeated one shows in the count of frames.
struct SoakBench : DeviceBench {
  static constexpr int always_changed = 8;
  static constexpr int changed_at_random = 24;

  void send_next_frame() {
    const Frame before = frame;
    for (int i = 0; i < always_changed; ++i) {
      ++frame.bytes()[i];
    }
    for (int i = 0; i < changed_at_random; ++i) {
      const int place = always_changed + random.below(1024 - always_changed);
      frame.bytes()[place] = static_cast<std::uint8_t>(random.below(256));
    }
    for (std::size_t i = 0; i < frame.bytes().size(); ++i) {
      expected_writes += frame.bytes()[i] != before.bytes()[i] ? 1 : 0;
    }
    send(RawClient::runs(frame) + RawClient::present);
  }

  // Three spoilt tries in a row fail a request, as on a real host.
  Status status_when_idle() {
    for (int attempt = 1; attempt < 5; ++attempt) {
      try {
        return client.wait_until_idle();
      } catch (const Error& error) {
        REQUIRE(error.code() == ErrorCode::usb);
      }
    }
    return client.wait_until_idle();
  }

  Pictures random;
  Frame frame{128, 64};
  std::uint64_t expected_writes = simulator.bus_activity().data_writes;
};

TEST_CASE_METHOD(SoakBench, "with 1 % of packets spoilt, frames arrive once, in order and whole",
                 "[long]") {
  const int frames = soak_frames();
  REQUIRE(frames > 0);
  const Status before = client.status();
  const std::vector<usb::Impairments> hosts = worst_hosts();

  for (int sent = 0; sent < frames;) {
    CAPTURE(sent);
    usb::Impairments impairments = with_bad_cable(hosts[random.below(6)], 0.01);
    impairments.seed = sent;
    wire.set_impairments(impairments);
    const int group_end = std::min(frames, sent + 1 + random.below(16));
    for (; sent < group_end; ++sent) {
      send_next_frame();
    }

    const Status status = status_when_idle();
    REQUIRE(status.frames_shown == before.frames_shown + sent);
    REQUIRE(status.frames_rejected == before.frames_rejected);
    REQUIRE(simulator.bus_activity().data_writes == expected_writes);
    REQUIRE(simulator.ram() == frame);
  }

  const usb::Counters& counters = host.counters();
  CHECK(counters.retries >= static_cast<std::uint64_t>(frames / 4));
  std::cout << frames << " frames, " << counters.packets << " packets, " << counters.retries
            << " retries, " << expected_writes << " data writes, "
            << std::chrono::duration<double>(host.now()).count() << " s of simulated time\n";
}

TEST_CASE("no data is lost under back-pressure, at the maximum packet size, on a bad cable",
          "[long]") {
  DeviceBench bench({.busy_time = 60us});
  const Status before = bench.client.status();
  const std::uint64_t writes_before = bench.simulator.bus_activity().data_writes;
  bench.wire.set_impairments(with_bad_cable(worst_hosts().front(), 0.01));

  // The panel needs longer for these than the FIFO needs to fill.
  constexpr int slow_frames = 6;
  Pictures pictures;
  Bytes stream;
  for (int i = 0; i < slow_frames; ++i) {
    stream = stream + RawClient::runs(pictures.all_new()) + RawClient::present;
  }
  const std::uint32_t quick_frames = before.fifo_size / 1024;
  Frame frame = pictures.last();
  for (std::uint32_t i = 0; i < quick_frames; ++i) {
    ++frame.bytes()[0];
    stream = stream + RawClient::runs(frame) + RawClient::present;
  }
  const std::uint64_t naks_before = bench.host.counters().naks;
  bench.send(stream);
  CHECK(bench.host.counters().naks > naks_before + 100);

  bench.wire.set_impairments({});
  CHECK(bench.new_frames() == slow_frames + quick_frames);
  CHECK(bench.simulator.bus_activity().data_writes - writes_before ==
        slow_frames * 1024 + quick_frames);
  CHECK(bench.simulator.ram() == frame);
}

}  // namespace
}  // namespace icelcd::test
