#include "bench/panel_speed.hpp"

#include <algorithm>
#include <cstdint>

#include "bench/workloads.hpp"
#include "system/interrupt.hpp"

namespace icelcd::cli::bench {
namespace {

using namespace std::chrono_literals;

constexpr auto patience = 2s;

/// A moment at which the bridge had just finished a frame.
struct Mark {
  std::uint32_t frames_shown;
  std::chrono::nanoseconds time;
};

/// Keeps a frame waiting behind the one that the bridge is drawing.
class Feeder {
 public:
  explicit Feeder(Subject& subject)
      : subject_(&subject),
        frames_(subject.display.panel().width, subject.display.panel().height),
        shown_(subject.display.status().frames_shown),
        sent_(shown_) {}

  Mark await_next_frame() {
    throw_if_interrupted();
    top_up();
    const auto deadline = subject_->link.now() + patience;
    bool overdue = false;
    while (!overdue) {
      overdue = subject_->link.now() >= deadline;
      if (overdue) {
        subject_->display.wait_until_shown();  // It can tell a slow bridge from a stopped one.
      }
      if (const std::uint32_t shown = subject_->display.status().frames_shown; shown != shown_) {
        shown_ = shown;
        return {shown, subject_->link.now()};
      }
    }
    throw Error(ErrorCode::timeout, "the bridge stopped showing frames; plug it in again");
  }

 private:
  void top_up() {
    constexpr std::uint32_t frames_in_flight = 3;
    for (; sent_ - shown_ < frames_in_flight; ++sent_) {
      subject_->display.show(frames_.next());
    }
    subject_->link.flush(patience);  // Or the status requests would compete with the frames.
  }

  Subject* subject_;
  RandomFrames frames_;
  std::uint32_t shown_;
  std::uint32_t sent_;
};

Tile measure_change(Display& display, sim::Simulator& simulator, const Frame& frame) {
  const std::uint64_t writes_before = simulator.bus_activity().data_writes;
  const sim::Time start = simulator.now();
  display.show(frame);
  display.wait_until_shown();
  const sim::BusActivity activity = simulator.bus_activity();
  return {.data_writes = activity.data_writes - writes_before,
          .latency = activity.last_data_write.value_or(start) - start};
}

}  // namespace

Microseconds measure_frame_time(Subject& subject, std::chrono::nanoseconds span) {
  subject.display.wait_until_shown();
  Feeder feeder(subject);
  feeder.await_next_frame();  // This one may have ended while the FIFO was being filled.

  const Mark first = feeder.await_next_frame();
  Mark last = first;
  while (last.time - first.time < span) {
    last = feeder.await_next_frame();
  }
  subject.display.wait_until_shown();
  return Microseconds(last.time - first.time) / (last.frames_shown - first.frames_shown);
}

Tile measure_worst_tile(Display& display, sim::Simulator& simulator) {
  constexpr int places = 16;
  // No simple fraction of a millisecond, so that some tiles run into a start of frame.
  constexpr auto pause = 137us;

  Frame frame = display.blank_frame();
  display.show(frame);
  display.wait_until_shown();

  const int last_column = frame.width() / tile_side - 1;
  const int last_row = frame.height() / tile_side - 1;
  Tile worst;
  for (int place = 0; place < places; ++place) {
    throw_if_interrupted();
    simulator.run_for(pause);
    // Along the diagonal, from corner to corner.
    invert_tile(frame, place * last_column / (places - 1) * tile_side,
                place * last_row / (places - 1) * tile_side);
    const Tile tile = measure_change(display, simulator, frame);
    worst.data_writes = std::max(worst.data_writes, tile.data_writes);
    worst.latency = std::max(worst.latency, tile.latency);
  }
  return worst;
}

}  // namespace icelcd::cli::bench
