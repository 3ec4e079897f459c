#include "bench/report.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <iomanip>
#include <optional>
#include <sstream>
#include <string_view>
#include <vector>

#include "icelcd/sim/simulator.hpp"

namespace icelcd::cli::bench {
namespace {

using namespace std::chrono_literals;

constexpr int accesses_per_chip = 512 + 8;  // Its bytes, and a command for each page.
constexpr Microseconds bus_cycle = 1us;

/// Another driver on a 16 MHz AVR, run in simavr against a 128x64 panel with a fixed BUSY time.
/// GLCD2USB's figures are those of its write loop; its low-speed USB needs 15,300 µs a frame.
struct Peer {
  std::string_view name;
  std::array<Microseconds, 3> frame_times;  ///< At each of peer_busy_times.
  Microseconds tile_time;                   ///< At peer_tile_busy_time.
};

constexpr std::array<Microseconds, 3> peer_busy_times = {4us, 8us, 12us};
constexpr Microseconds peer_tile_busy_time = 8us;
constexpr std::array<Peer, 3> peers = {{
    {"openGLCD", {9'123us, 10'276us, 14'563us}, 97us},
    {"GLCD2USB, without its USB", {7'510us, 10'566us, 14'690us}, 114us},
    {"u8g2", {22'922us, 22'922us, 22'922us}, 524us},
}};

/// The least time of a full frame, if each chip needs `wait` after an access and all work at once.
Microseconds frame_time_limit(Microseconds wait) {
  return accesses_per_chip * (wait + bus_cycle);
}

std::string fixed(double value, int decimals = 0) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(decimals) << value;
  return text.str();
}

/// With no more decimals than it has.
std::string plain(double value) {
  std::ostringstream text;
  text << value;
  return text.str();
}

std::string row(std::string_view label, const std::vector<std::string>& cells) {
  constexpr int label_width = 38;
  constexpr int cell_width = 13;
  std::ostringstream text;
  text << std::left << std::setw(label_width) << label << std::right;
  for (const std::string& cell : cells) {
    text << std::setw(cell_width) << cell;
  }
  return text.str() + "\n";
}

/// A row with a cell for each BUSY time.
template <typename CellOf>
std::string row_of_runs(std::string_view label, const Results& results, CellOf cell_of) {
  std::vector<std::string> cells;
  cells.reserve(results.full_frames.size());
  for (const FullFrames& run : results.full_frames) {
    cells.push_back(cell_of(run));
  }
  return row(label, cells);
}

std::string describe_wiring(const Panel& panel, bool write_only) {
  const std::string paced = "write-only at a pace of " + std::to_string(panel.pace.count()) + " us";
  return panel.name + " panel, " + (write_only ? paced : "polling BUSY");
}

std::string busy_heading(Microseconds busy_time) {
  return "BUSY " + plain(busy_time.count()) + " us";
}

std::optional<std::size_t> peer_column(Microseconds busy_time) {
  const auto* const found = std::ranges::find(peer_busy_times, busy_time);
  if (found == peer_busy_times.end()) {
    return std::nullopt;
  }
  return found - peer_busy_times.begin();
}

bool has_peers(const Results& results) {
  const auto was_measured = [](const FullFrames& run) {
    return peer_column(run.busy_time).has_value();
  };
  return results.panel.name == "128x64" && std::ranges::all_of(results.full_frames, was_measured);
}

std::string peer_label(const Peer& peer) {
  return "  " + std::string(peer.name) + " *";
}

std::string describe_full_frames(const Results& results) {
  const auto limit = [&results](const FullFrames& run) {
    return frame_time_limit(results.write_only ? results.panel.pace : run.busy_time);
  };

  std::string text = row_of_runs("Random full frames, us a frame", results,
                                 [](const FullFrames& run) { return busy_heading(run.busy_time); });
  text += row_of_runs("  icelcd", results,
                      [](const FullFrames& run) { return fixed(run.frame_time.count()); });
  text += row_of_runs(results.write_only ? "  paced limit" : "  polled limit", results,
                      [&limit](const FullFrames& run) { return fixed(limit(run).count()); });
  text += row_of_runs("  share of the limit reached", results, [&limit](const FullFrames& run) {
    return fixed(100.0 * limit(run) / run.frame_time, 1) + " %";
  });
  text += row_of_runs("  frames a second", results,
                      [](const FullFrames& run) { return fixed(1s / run.frame_time); });
  if (has_peers(results)) {
    for (const Peer& peer : peers) {
      text += row_of_runs(peer_label(peer), results, [&peer](const FullFrames& run) {
        return fixed(peer.frame_times.at(peer_column(run.busy_time).value()).count());
      });
    }
  }
  return text;
}

std::string describe_tile(const Results& results) {
  std::string text =
      row("One 8x8 tile at " + busy_heading(results.tile_busy_time), {"us", "data writes"});
  text += row("  icelcd, slowest place, USB included",
              {fixed(results.tile.latency.count()), std::to_string(results.tile.data_writes)});
  if (has_peers(results) && results.tile_busy_time == peer_tile_busy_time) {
    for (const Peer& peer : peers) {
      text += row(peer_label(peer), {fixed(peer.tile_time.count())});
    }
  }
  return text;
}

std::string describe_workloads(const Results& results) {
  std::string text = row("A frame of each, at " + busy_heading(results.tile_busy_time),
                         {"USB bytes", "data writes", "us"});
  for (const Workload& workload : results.workloads) {
    text += row("  " + workload.name, {fixed(workload.usb_bytes), fixed(workload.data_writes),
                                       fixed(workload.time.count())});
  }
  return text;
}

std::string describe_wall_time(const Results& results) {
  const auto cost_row = [](std::string_view label, const ShowCost& cost) {
    return row(label, {fixed(cost.time.count(), 2), plain(cost.allocations)});
  };
  constexpr double million = 1e6;
  const double speed = results.simulated_time / results.wall_time;

  std::string text = row("Wall time on this PC", {"us a frame", "allocations"});
  text += cost_row("  SDK, full change", results.sdk.full_frame);
  text += cost_row("  SDK, one tile", results.sdk.tile);
  text += "  simulator: " + fixed(speed * sim::Simulator::clocks_per_second / million, 2) +
          " million clocks a second, " + fixed(1 / speed, 1) + " times slower than real time\n";
  text += "  fast model, at 25 fps: " + fixed(1 / results.fast_model_cost) +
          " times faster than real time, in 1/" +
          fixed(results.verilog_cost / results.fast_model_cost) + " of the Verilog's CPU time\n";
  return text;
}

}  // namespace

std::string describe(const Results& results) {
  std::string text = describe_wiring(results.panel, results.write_only) + ", in simulated time\n\n";
  text += describe_full_frames(results) + "\n";
  text += describe_tile(results) + "\n";
  if (has_peers(results)) {
    text += "* Recorded figures, also simulated: a 16 MHz AVR in simavr.\n\n";
  }
  text += describe_workloads(results) + "\n";
  text += "Violations: " + std::to_string(results.violations) + "\n\n";
  return text + describe_wall_time(results);
}

std::string describe_real_run(const Panel& panel, bool can_read, Microseconds frame_time) {
  return describe_wiring(panel, !can_read) + "\nRandom full frames: " + fixed(frame_time.count()) +
         " us a frame, " + fixed(1s / frame_time) + " frames a second\n";
}

}  // namespace icelcd::cli::bench
