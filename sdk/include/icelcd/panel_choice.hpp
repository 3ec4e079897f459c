#pragma once

#include <optional>
#include <string>

#include "icelcd/panel.hpp"
#include "icelcd/transport.hpp"

namespace icelcd {

/// How a panel is known. The first that tells counts.
enum class PanelSource {
  named,         ///< By the program or its user.
  personalised,  ///< By the bridge's bitstream.
  found,         ///< By a survey of the bus.
  assumed,       ///< Nothing tells, so it is Panel::named().
};

/// The panel with which a bridge is to be driven.
struct PanelChoice {
  Panel panel;
  PanelSource source = PanelSource::assumed;
  /// One line for the user if the glass may not show what is meant; otherwise empty.
  std::string warning = {};
  /// False if the survey made no sense of the bus. The bridge then only writes, and slowly.
  bool may_poll = true;
};

enum class Surveying { if_needed, never };

/// Display does this as it opens. It is for programs that need the size before they open one.
///
/// The first call after the bridge's power-up surveys the bus, which ends a loop and blanks the
/// glass for a moment. The bridge keeps the result, so later calls disturb nothing, unless the
/// wiring is faulty or the bridge speaks protocol 1.0.
/// Throws Error (wrong_panel), naming what fits, if chips would drive the bus against each other.
[[nodiscard]] PanelChoice choose_panel(Transport& transport,
                                       const std::optional<Panel>& named = std::nullopt,
                                       Surveying surveying = Surveying::if_needed);

}  // namespace icelcd
