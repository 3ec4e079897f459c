#pragma once

#include <utility>

#include "board.hpp"
#include "icelcd/sim/simulator.hpp"
#include "usb/host.hpp"

namespace icelcd::sim {

/// A host and a board on one cable: what a Simulator and its transport share.
class Rig {
 public:
  /// The board has just been given power; nothing has run yet.
  explicit Rig(const SimulatorOptions& options) : board_(options), host_(board_) {}

  /// Waits for the pull-up and enumerates. Throws Error (usb) if that fails.
  void enumerate();

  /// Only one program at a time has the interface. Returns false if another has.
  [[nodiscard]] bool claim() noexcept { return !std::exchange(claimed_, true); }
  void release() noexcept { claimed_ = false; }

  [[nodiscard]] Board& board() noexcept { return board_; }
  [[nodiscard]] usb::Host& host() noexcept { return host_; }

 private:
  Board board_;
  usb::Host host_;
  bool claimed_ = false;
};

[[nodiscard]] Rig& rig_of(Simulator& simulator);

}  // namespace icelcd::sim
