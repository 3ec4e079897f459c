#pragma once

#include <cstddef>
#include <vector>

#include "icelcd/doctor.hpp"
#include "icelcd/panel_wire.hpp"
#include "icelcd/select_wiring.hpp"

namespace icelcd::doctor {

/// One guess at what is attached, and at what is wrong with it.
struct Hypothesis {
  enum class Kind { sound, stuck_low, stuck_high, open, shorted, swapped, dead_chip, no_panel };
  /// What a data line reads that nothing drives.
  enum class Floating { anything, charge, high, low };

  Kind kind = Kind::sound;
  PanelWire wire = PanelWire::db0;
  PanelWire other_wire = PanelWire::db0;
  std::size_t chip = 0;
  Floating floating = Floating::anything;
  bool high_wins = false;
  /// An open or a short of data lines that comes and goes, so that they may read either way.
  bool is_loose = false;
  SelectWiring wiring = {};

  [[nodiscard]] bool blames_select_line() const noexcept;
};

[[nodiscard]] constexpr bool is_data_wire(PanelWire wire) {
  return wire <= PanelWire::db7;
}

/// The wiring in good order, which comes first, and with each single fault.
[[nodiscard]] std::vector<Hypothesis> all_hypotheses(const SelectWiring& wiring);

/// In the user's words, each once.
[[nodiscard]] std::vector<Diagnosis::Cause> as_causes(const std::vector<Hypothesis>& faults);

}  // namespace icelcd::doctor
