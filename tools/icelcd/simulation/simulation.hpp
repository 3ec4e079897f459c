#pragma once

#include <optional>
#include <string>
#include <vector>

#include "icelcd/sim/simulator.hpp"
#include "simulation/exposure.hpp"
#include "syntax/options.hpp"

namespace icelcd::cli {

/// Lines for stderr, any of which fails the command.
using Complaints = std::vector<std::string>;

/// The simulator that the options ask for, and the files that it leaves behind.
class Simulation {
 public:
  /// Checks the paths of those files, and starts nothing yet.
  explicit Simulation(const Options& options);

  [[nodiscard]] bool started() const noexcept { return simulator_.has_value(); }
  /// Powers it up on first use.
  [[nodiscard]] sim::Simulator& simulator();
  /// Replaces it with a new one, which starts the traces anew. No transport may be alive.
  void restart(sim::Time busy_time);

  /// Those of replaced simulators too.
  [[nodiscard]] std::vector<sim::Violation> violations() const;

  /// Whether --snapshot asks for a picture that shows how dark each dot is.
  [[nodiscard]] bool saves_shades() const;
  /// Makes linger() last long enough for appearance() to be the model's.
  void wait_for_glass();
  /// The simulator, like an eye, needs a few pulses to see a new brightness.
  void wait_for_backlight();

  /// Lets the time of --sim-linger-ms pass, or less if interrupted.
  void linger();
  /// After a linger in which the glass could settle, its mean over the last part of that. Until
  /// then, what it would settle on if its dots stayed as they are.
  [[nodiscard]] sim::Shades appearance();
  void save_snapshot();
  /// Adds the first few and their count, if there are any and the wiring is sound.
  void list_violations(Complaints& complaints) const;

 private:
  void look_at_glass();

  SimulationOptions options_;
  sim::SimulatorOptions simulator_options_;
  std::optional<sim::Simulator> simulator_;
  std::optional<Exposure> exposure_;
  std::vector<sim::Violation> earlier_violations_;
};

}  // namespace icelcd::cli
