#include "doctor/hypothesis.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <span>

#include "firmware/protocol.hpp"

namespace icelcd::doctor {
namespace {

using Kind = Hypothesis::Kind;

constexpr std::array data_wires = {PanelWire::db0, PanelWire::db1, PanelWire::db2, PanelWire::db3,
                                   PanelWire::db4, PanelWire::db5, PanelWire::db6, PanelWire::db7};
constexpr std::array access_wires = {PanelWire::rs, PanelWire::rw};
constexpr std::array select_wires = {PanelWire::cs1, PanelWire::cs2, PanelWire::cs3,
                                     PanelWire::cs4};

// A profile lists only the codes that it uses. If each differs from the idle code in one line, that
// line is the chip's own; otherwise a decoder takes all the lines that ever move.
std::vector<Decoder> likely_decoders(const Panel& panel) {
  std::vector<Decoder> decoders;
  std::uint8_t moving_lines = 0;
  for (const Panel::Chip& chip : panel.chips) {
    const std::uint8_t lines = chip.select ^ panel.idle_select;
    decoders.push_back({.mask = lines, .levels = chip.select});
    moving_lines |= lines;
  }
  const auto has_own_line = [](Decoder decoder) { return std::has_single_bit(decoder.mask); };
  if (!std::ranges::all_of(decoders, has_own_line)) {
    for (Decoder& decoder : decoders) {
      decoder.mask = moving_lines;
    }
  }
  return decoders;
}

std::vector<Decoder> exact_decoders(const Panel& panel) {
  std::vector<Decoder> decoders;
  decoders.reserve(panel.chips.size());
  for (const Panel::Chip& chip : panel.chips) {
    decoders.push_back({.mask = protocol::max_select_code, .levels = chip.select});
  }
  return decoders;
}

// Only data wires are listed as open. Nothing drives the far end of any other, so it acts as stuck.
void add_wire_faults(std::vector<Hypothesis>& list, std::span<const PanelWire> wires) {
  for (const PanelWire wire : wires) {
    list.push_back({.kind = Kind::stuck_low, .wire = wire});
    list.push_back({.kind = Kind::stuck_high, .wire = wire});
    if (is_data_wire(wire)) {
      list.push_back({.kind = Kind::open, .wire = wire});
    }
    for (const PanelWire other : wires) {
      if (wire < other) {
        list.push_back({.kind = Kind::shorted, .wire = wire, .other_wire = other});
        list.push_back({.kind = Kind::swapped, .wire = wire, .other_wire = other});
      }
    }
  }
}

std::vector<Hypothesis> single_faults(const Panel& panel) {
  std::vector<Hypothesis> list = {{.kind = Kind::no_panel}};
  for (std::size_t chip = 0; chip < panel.chips.size(); ++chip) {
    list.push_back({.kind = Kind::dead_chip, .chip = chip});
  }
  add_wire_faults(list, data_wires);
  add_wire_faults(list, access_wires);
  add_wire_faults(list, select_wires);
  // Without edges of E nothing happens, whatever its level.
  list.push_back({.kind = Kind::open, .wire = PanelWire::e});
  if (panel.has_reset_pin) {
    list.push_back({.kind = Kind::stuck_low, .wire = PanelWire::rst});
  }
  for (Hypothesis& hypothesis : list) {
    hypothesis.decoders = likely_decoders(panel);
  }
  return list;
}

Diagnosis::Cause wire_cause(PanelWire wire, const std::string& state) {
  return {.description = std::string(name_of(wire)) + " is " + state, .wires = {wire}};
}

Diagnosis::Cause stuck_cause(PanelWire wire, const std::string& level) {
  return wire_cause(wire, "stuck " + level + (is_data_wire(wire) ? "" : ", or open"));
}

Diagnosis::Cause pair_cause(PanelWire first, PanelWire second, const std::string& state) {
  const std::string names = std::string(name_of(first)) + " and " + std::string(name_of(second));
  return {.description = names + " are " + state, .wires = {first, second}};
}

Diagnosis::Cause no_panel_cause(std::size_t chip_count) {
  std::vector<std::size_t> chips(chip_count);
  std::iota(chips.begin(), chips.end(), 0);
  return {.description = "no panel is attached, or it has no power", .chips = chips};
}

}  // namespace

std::vector<Hypothesis> all_hypotheses(const Panel& panel) {
  std::vector<Hypothesis> list = {
      {.kind = Kind::sound, .decoders = likely_decoders(panel)},
      {.kind = Kind::sound_where_used, .decoders = exact_decoders(panel)}};
  for (const std::string& name : Panel::names()) {
    list.push_back({.kind = Kind::other_panel,
                    .decoders = likely_decoders(Panel::named(name)),
                    .panel_name = name});
  }
  const std::vector<Hypothesis> faults = single_faults(panel);
  list.insert(list.end(), faults.begin(), faults.end());
  return list;
}

Diagnosis::Cause as_cause(const Hypothesis& hypothesis) {
  const PanelWire wire = hypothesis.wire;
  switch (hypothesis.kind) {
    case Kind::other_panel:
      return {.description = "the module is a " + hypothesis.panel_name,
              .fitting_panel = hypothesis.panel_name};
    case Kind::stuck_low:
      return stuck_cause(wire, "low");
    case Kind::stuck_high:
      return stuck_cause(wire, "high");
    case Kind::open:
      return wire_cause(wire, is_data_wire(wire) ? "open" : "stuck or open");
    case Kind::shorted:
      return pair_cause(wire, hypothesis.other_wire, "shorted together");
    case Kind::swapped:
      return pair_cause(wire, hypothesis.other_wire, "swapped");
    case Kind::dead_chip:
      return {.description = "chip " + std::to_string(hypothesis.chip) + " is dead",
              .chips = {hypothesis.chip}};
    case Kind::no_panel:
      return no_panel_cause(hypothesis.decoders.size());
    case Kind::sound:
    case Kind::sound_where_used:
      break;
  }
  return {.description = "a contact is loose, or the bus picks up noise"};
}

}  // namespace icelcd::doctor
