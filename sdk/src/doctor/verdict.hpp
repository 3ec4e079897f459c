#pragma once

#include <vector>

#include "doctor/bus_model.hpp"
#include "survey/prober.hpp"

namespace icelcd::doctor {

struct Verdict {
  /// Those that fit best, which the bus cannot tell apart, as they stand after the transcript. All
  /// are about the same wiring. It may be sound, and is then alone.
  std::vector<BusModel> models;
  bool exact = false;  ///< They predicted no bit wrongly.

  [[nodiscard]] const Hypothesis& first() const { return models.front().hypothesis(); }
  [[nodiscard]] bool is_sound() const { return first().kind == Hypothesis::Kind::sound; }
  [[nodiscard]] std::vector<Hypothesis> faults() const;
};

/// Whether that wiring, with no fault, predicts all that was read.
[[nodiscard]] bool explains(const SelectWiring& wiring, const survey::Transcript& transcript);

/// Tries each of the wirings with each single fault. Of wirings that do equally well, the first
/// counts.
[[nodiscard]] Verdict best_explanation(const std::vector<SelectWiring>& wirings,
                                       const survey::Transcript& transcript);

}  // namespace icelcd::doctor
