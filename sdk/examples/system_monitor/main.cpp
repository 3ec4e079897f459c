// Shows the load on a Linux PC's processors and memory, until Ctrl-C.

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <fstream>
#include <icelcd/display.hpp>
#include <icelcd/profile/profile.hpp>
#include <iostream>
#include <limits>
#include <string>
#include <string_view>
#include <thread>

#include "screen.hpp"

namespace {

constexpr std::chrono::milliseconds sample_period{500};

struct ProcessorTime {
  double idle = 0;
  double total = 0;
};

ProcessorTime read_processor_time() {
  std::ifstream stat("/proc/stat");
  std::string label;
  stat >> label;
  ProcessorTime time;
  for (const std::string_view state :
       {"user", "nice", "system", "idle", "iowait", "irq", "softirq", "steal"}) {
    double ticks = 0;
    stat >> ticks;
    time.idle += state == "idle" || state == "iowait" ? ticks : 0;
    time.total += ticks;
  }
  return time;
}

double read_memory_figure(const std::string& wanted) {
  std::ifstream meminfo("/proc/meminfo");
  std::string name;
  double kibibytes = 0;
  while (meminfo >> name >> kibibytes && name != wanted) {
    meminfo.ignore(std::numeric_limits<std::streamsize>::max(), '\n');
  }
  return kibibytes;
}

double share_in_use(double unused, double total) {
  return total > 0 ? std::clamp(1 - unused / total, 0.0, 1.0) : 0;
}

[[noreturn]] void run(icelcd::Display display) {
  icelcd::Frame frame = display.blank_frame();
  monitor::Readings readings;
  readings.processor_history.resize(frame.width());
  ProcessorTime before = read_processor_time();
  while (true) {
    readings.memory =
        share_in_use(read_memory_figure("MemAvailable:"), read_memory_figure("MemTotal:"));
    monitor::draw_screen(readings, frame);
    display.show_latest(frame);
    std::this_thread::sleep_for(sample_period);

    const ProcessorTime now = read_processor_time();
    readings.processor_history.pop_back();
    readings.processor_history.push_front(
        share_in_use(now.idle - before.idle, now.total - before.total));
    before = now;
  }
}

}  // namespace

int main() {
  try {
    run(icelcd::Display::open(icelcd::profile::users_panel()));
  } catch (const icelcd::Error& error) {
    std::cerr << "system_monitor: " << error.what() << '\n';
    return EXIT_FAILURE;
  }
}
