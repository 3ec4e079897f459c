#pragma once

#include <optional>

#include "fast/clocks.hpp"

namespace icelcd::sim::fast {

/// The time that beats keep.
class BeatClock {
 public:
  /// When the last beat runs out, if that is after `now`.
  [[nodiscard]] std::optional<Clocks> pending_end(Clocks now) const noexcept;
  /// Healing keeps clear of the end of a beat, so that every chip is free for the frame.
  [[nodiscard]] bool is_nearly_up(Clocks now) const noexcept;

  /// Says that the bridge had nothing to do until now.
  void note_idle_until(Clocks now) noexcept;
  /// Needs the last beat to have run out. Returns whether this one is an underrun.
  [[nodiscard]] bool start(Clocks now, Clocks length) noexcept;
  void stop() noexcept;

 private:
  std::optional<Clocks> end_;  ///< Empty while the clock is stopped.
  bool starved_ = false;
};

}  // namespace icelcd::sim::fast
