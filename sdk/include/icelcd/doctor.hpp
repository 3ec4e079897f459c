#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "icelcd/display.hpp"
#include "icelcd/panel_wire.hpp"
#include "icelcd/select_wiring.hpp"

namespace icelcd {

/// What the bus tells of a panel and its wiring.
struct Diagnosis {
  /// One thing that would explain what was seen.
  struct Cause {
    std::string description;  ///< Such as "db2 and db3 are shorted together".
    std::vector<PanelWire> wires = {};
    std::vector<std::size_t> chips = {};
    std::string fitting_panel = {};  ///< A built-in profile, if the cause is a wrong one.
  };

  struct Chip {
    /// In steps of 250 ns; 63.5 µs stands for that or more.
    std::chrono::nanoseconds shortest_busy{};
    std::chrono::nanoseconds longest_busy{};
    int bad_bytes = 0;  ///< Of its 512 bytes of RAM.
  };

  /// False with write-only wiring, where only the test card tells anything.
  bool bus_tested = false;
  /// Alternatives that the bus cannot tell apart. Empty if no fault was found.
  std::vector<Cause> causes;
  /// False if no single fault explains all that was seen; `causes` then has the closest.
  bool fully_explained = true;
  /// In the order of the chips of `panel`. Empty unless they could be tested.
  std::vector<Chip> chips;
  /// How the chips that answer are selected. Empty if none does, or if a fault hides it.
  SelectWiring wiring = {};
  /// The panel whose test card is on the glass: the one expected if it fits, else the one found.
  /// There is none after a fault that would spoil the card.
  std::optional<Panel> panel = std::nullopt;

  [[nodiscard]] bool ok() const noexcept { return causes.empty(); }
  /// The wires and chips of all causes, each once: "db2", "chip1".
  [[nodiscard]] std::vector<std::string> suspects() const;
};

/// Tests the wiring, the profile and the chips from the bus alone, and overwrites the picture.
///
/// If it can, it ends on a test card: each chip's number in a box, with a wedge in the box's top
/// left corner. A fault is a result; only a failure of the link throws Error.
///
/// It expects the panel that is named, else the bridge's personalised one, else any. Unlike a
/// Display, it also takes a panel that would make chips fight.
[[nodiscard]] Diagnosis diagnose(Transport& transport,
                                 const std::optional<Panel>& named = std::nullopt);
[[nodiscard]] Diagnosis diagnose(Display& display);

/// Where a wire is on one family of modules.
struct HeaderPin {
  std::string_view header;  ///< "A", "B", or the name of a module.
  int number = 0;
};

/// For each known header that has this wire.
[[nodiscard]] std::vector<HeaderPin> header_pins(PanelWire wire);

}  // namespace icelcd
