#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

#include "icelcd/sim/bus_activity.hpp"
#include "icelcd/sim/time.hpp"
#include "panel/connector.hpp"
#include "panel/violation_log.hpp"

namespace icelcd::sim {

struct TimingLimit;

/// Measures the edges at the connector against the minimum times of the KS0108B's MPU interface.
class TimingChecker {
 public:
  /// tAH and tDHW. Only this long after E falls is it known whether a cycle was sound.
  static constexpr Time hold_time = std::chrono::nanoseconds{10};

  /// `select_mask` names the select lines that reach a chip; the others may change at any time.
  TimingChecker(std::uint8_t select_mask, ViolationLog& violations);

  void observe(Time now, const ConnectorPins& before, const ConnectorPins& after);

  /// Whether the cycle that began as E last rose has kept every limit so far.
  [[nodiscard]] bool cycle_is_sound() const noexcept { return cycle_is_sound_; }
  [[nodiscard]] const BusTimes& shortest() const noexcept { return shortest_; }

 private:
  void on_e_rise(Time now);
  void on_e_fall(Time now, const ConnectorPins& pins);
  void on_address_change(Time now, bool e_is_high);
  void on_data_change(Time now);
  void on_reset_change(Time now, bool rst_n);

  /// Records the span. If it is too short, reports that and returns false.
  bool measure(const TimingLimit& limit, Time since, Time now);
  /// Measures the span if it had a start. One that is too short spoils the cycle.
  void measure_in_cycle(const TimingLimit& limit, std::optional<Time> since, Time now);

  std::uint8_t select_mask_;
  ViolationLog& violations_;
  BusTimes shortest_;
  bool cycle_is_sound_ = true;

  std::optional<Time> e_rose_;
  std::optional<Time> e_fell_;
  std::optional<Time> address_held_since_;  ///< From E falling until the next change.
  std::optional<Time> data_held_since_;     ///< Likewise, after a write.
  Time address_changed_{};
  Time data_changed_{};
  Time reset_fell_{};
};

}  // namespace icelcd::sim
