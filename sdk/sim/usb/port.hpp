#pragma once

#include <optional>

#include "icelcd/sim/time.hpp"

namespace icelcd::sim::usb {

/// The levels of the two data wires.
struct Lines {
  bool dp = false;
  bool dm = false;

  friend bool operator==(Lines, Lines) = default;
};

/// The cable as the host sees it. Simulated time passes only inside the run functions.
class Port {
 public:
  virtual ~Port() = default;

  [[nodiscard]] virtual Time now() const = 0;

  /// The host's levels if it drives, else the device's, else J or SE0 as the pull-up decides.
  [[nodiscard]] virtual Lines lines() const = 0;
  /// Lets the host model report a collision, and a device that lets go of the bus too late.
  [[nodiscard]] virtual bool device_drives() const = 0;

  /// Drives the wires from now on, or releases them.
  virtual void drive(std::optional<Lines> lines) = 0;

  /// Afterwards now() is exactly `time`, unless that was already past.
  virtual void run_until(Time time) = 0;
  /// As run_until, but stops at the moment that lines() or device_drives() changes.
  virtual void run_until_change(Time deadline) = 0;
};

}  // namespace icelcd::sim::usb
