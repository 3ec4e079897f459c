#include "bench/everyday.hpp"

#include <algorithm>
#include <functional>
#include <string>
#include <utility>

#include "bench/workloads.hpp"
#include "icelcd/grey_loop.hpp"
#include "system/interrupt.hpp"

namespace icelcd::cli::bench {
namespace {

using Scene = std::function<void(Frame& frame, int step)>;

/// Adds up what frames cost.
class Meter {
 public:
  Meter(Display& display, sim::Simulator& simulator) : display_(display), simulator_(simulator) {}

  void show(const Frame& frame) {
    throw_if_interrupted();
    const std::uint64_t bytes_before = simulator_.usb_activity().bytes_out;
    const std::uint64_t writes_before = simulator_.bus_activity().data_writes;
    const sim::Time start = simulator_.now();
    display_.show(frame);
    usb_bytes_ += simulator_.usb_activity().bytes_out - bytes_before;

    display_.wait_until_shown();
    const sim::BusActivity activity = simulator_.bus_activity();
    data_writes_ += activity.data_writes - writes_before;
    time_ += std::max(activity.last_data_write.value_or(start), start) - start;
    ++frames_;
  }

  [[nodiscard]] Workload mean(std::string name) const {
    return {.name = std::move(name),
            .usb_bytes = static_cast<double>(usb_bytes_) / frames_,
            .data_writes = static_cast<double>(data_writes_) / frames_,
            .time = Microseconds(time_) / frames_};
  }

 private:
  Display& display_;
  sim::Simulator& simulator_;
  int frames_ = 0;
  std::uint64_t usb_bytes_ = 0;
  std::uint64_t data_writes_ = 0;
  sim::Time time_{};
};

Workload measure_scene(Display& display, sim::Simulator& simulator, std::string name,
                       const Scene& scene) {
  constexpr int steps = 10;
  Frame frame = display.blank_frame();
  scene(frame, 0);
  display.show(frame);
  display.wait_until_shown();

  Meter meter(display, simulator);
  for (int step = 1; step <= steps; ++step) {
    scene(frame, step);
    meter.show(frame);
  }
  return meter.mean(std::move(name));
}

// The bridge plays this by itself, so the time is that of the beat.
Workload measure_grey(Display& display, sim::Simulator& simulator) {
  constexpr int levels = 4;
  const Panel& panel = display.panel();
  const std::vector<TimedFrame> loop =
      grey_loop(grey_ramp(panel.width, panel.height, levels), display.loop_capacity());
  display.show_loop(loop);
  display.wait_until_shown();

  const std::uint64_t bytes_before = simulator.usb_activity().bytes_out;
  const std::uint64_t writes_before = simulator.bus_activity().data_writes;
  const sim::Time start = simulator.now();
  for (const TimedFrame& sub_frame : loop) {
    throw_if_interrupted();
    simulator.run_for(sub_frame.hold);
  }
  const auto count = static_cast<double>(loop.size());
  Workload workload{
      .name = "grey, 4 levels, a sub-frame",
      .usb_bytes = static_cast<double>(simulator.usb_activity().bytes_out - bytes_before) / count,
      .data_writes =
          static_cast<double>(simulator.bus_activity().data_writes - writes_before) / count,
      .time = Microseconds(simulator.now() - start) / count};
  display.skip_ahead();
  return workload;
}

}  // namespace

std::vector<Workload> measure_everyday_use(Display& display, sim::Simulator& simulator) {
  return {measure_scene(display, simulator, "ticking clock", draw_clock),
          measure_scene(display, simulator, "scrolling log", draw_log),
          measure_scene(display, simulator, "video clip", draw_video),
          measure_grey(display, simulator)};
}

}  // namespace icelcd::cli::bench
