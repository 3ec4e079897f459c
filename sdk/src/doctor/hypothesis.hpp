#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "icelcd/doctor.hpp"
#include "icelcd/panel.hpp"
#include "icelcd/panel_wire.hpp"

namespace icelcd::doctor {

/// A chip answers when the select lines in `mask` are as in `levels`.
struct Decoder {
  std::uint8_t mask = 0;
  std::uint8_t levels = 0;
};

/// One guess at what is attached, and at what is wrong with it.
struct Hypothesis {
  enum class Kind {
    sound,
    /// Sound, but nothing is assumed of the select codes that the profile does not use.
    sound_where_used,
    other_panel,
    stuck_low,
    stuck_high,
    open,
    shorted,
    swapped,
    dead_chip,
    no_panel,
  };

  Kind kind = Kind::sound;
  std::vector<Decoder> decoders = {};  ///< One for each chip.
  PanelWire wire = PanelWire::db0;
  PanelWire other_wire = PanelWire::db0;
  std::size_t chip = 0;
  std::string panel_name = {};

  [[nodiscard]] bool is_sound() const noexcept {
    return kind == Kind::sound || kind == Kind::sound_where_used;
  }
};

[[nodiscard]] constexpr bool is_data_wire(PanelWire wire) {
  return wire <= PanelWire::db7;
}

/// The panel in good order, which comes first; each built-in panel; and each single fault.
[[nodiscard]] std::vector<Hypothesis> all_hypotheses(const Panel& panel);

/// In the user's words.
[[nodiscard]] Diagnosis::Cause as_cause(const Hypothesis& hypothesis);

}  // namespace icelcd::doctor
