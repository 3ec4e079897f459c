#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "icelcd/panel.hpp"

namespace icelcd::cli::bench {

using Microseconds = std::chrono::duration<double, std::micro>;
using Seconds = std::chrono::duration<double>;

struct FullFrames {
  Microseconds busy_time{};
  Microseconds frame_time{};
};

struct Tile {
  std::uint64_t data_writes = 0;
  Microseconds latency{};  ///< From just before its first USB packet to its last data write.
};

/// The mean of a frame.
struct Workload {
  std::string name;
  double usb_bytes = 0;
  double data_writes = 0;
  Microseconds time{};
};

/// What Display::show() costs the PC, a frame.
struct ShowCost {
  Microseconds time{};
  double allocations = 0;
};

struct SdkCost {
  ShowCost full_frame;
  ShowCost tile;
};

/// All that is measured on the simulator.
struct Results {
  Panel panel;
  bool write_only = false;
  std::vector<FullFrames> full_frames;
  Tile tile;
  Microseconds tile_busy_time{};
  std::vector<Workload> workloads;  ///< At the tile's BUSY time.
  std::size_t violations = 0;
  Seconds simulated_time{};
  Seconds wall_time{};
  SdkCost sdk;
  /// The processor's seconds for a simulated second of a stream, on each model.
  double verilog_cost = 0;
  double fast_model_cost = 0;
};

}  // namespace icelcd::cli::bench
