#pragma once

#include <cstdint>
#include <vector>

#include "icelcd/panel_wire.hpp"
#include "panel/connector.hpp"
#include "panel/line_levels.hpp"

namespace icelcd::sim {

/// The sixteen wires from the level shifters to the module, and the damage that they have taken.
///
/// Each wire has two ends, and ends that are joined form a net. A net takes the level of a supply
/// that it touches, else of the buffers that drive it, else of the module. Otherwise a data line
/// floats, and a control line keeps its charge.
class Harness {
 public:
  struct DataLevels {
    std::uint8_t at_shifters = 0;
    std::uint8_t at_module = 0;
  };

  explicit Harness(const LineLevels& lines = LineLevels());

  /// Undoes all damage. The wires keep their levels.
  void mend();
  void tie(PanelWire wire, bool high);
  void cut(PanelWire wire);
  void join(PanelWire first, PanelWire second);
  void cross(PanelWire first, PanelWire second);

  [[nodiscard]] bool is_damaged() const noexcept { return damaged_; }

  /// The bridge begins a bus cycle.
  void stir_noise() { lines_.stir(); }
  /// What reaches the module of what the level shifters send.
  [[nodiscard]] ConnectorPins carry_out(const ConnectorPins& sent);
  /// The data lines once the module has answered that with `module_db`.
  [[nodiscard]] DataLevels carry_back(std::uint8_t module_db);

 private:
  /// A bit for each end of each wire: the level shifters' ends first, in the order of PanelWire.
  using Ends = std::uint32_t;

  [[nodiscard]] Ends& net_of(Ends end);
  void settle(Ends applied, Ends driven_by_module);

  LineLevels lines_;
  std::vector<Ends> nets_;
  Ends grounded_ = 0;
  Ends supplied_ = 0;
  bool damaged_ = false;

  Ends driven_by_buffers_ = 0;
  Ends sent_ = 0;
  Ends levels_ = 0;
};

}  // namespace icelcd::sim
