#include "doctor/hypothesis.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <span>
#include <string>

namespace icelcd::doctor {
namespace {

using Kind = Hypothesis::Kind;
using Floating = Hypothesis::Floating;

constexpr std::array data_wires = {PanelWire::db0, PanelWire::db1, PanelWire::db2, PanelWire::db3,
                                   PanelWire::db4, PanelWire::db5, PanelWire::db6, PanelWire::db7};
constexpr std::array access_wires = {PanelWire::rs, PanelWire::rw};
constexpr std::array select_wires = {PanelWire::cs1, PanelWire::cs2, PanelWire::cs3,
                                     PanelWire::cs4};

void add_wire_faults(std::vector<Hypothesis>& list, std::span<const PanelWire> wires) {
  for (const PanelWire wire : wires) {
    list.push_back({.kind = Kind::stuck_low, .wire = wire});
    list.push_back({.kind = Kind::stuck_high, .wire = wire});
    for (const PanelWire other : wires) {
      if (wire < other) {
        list.push_back({.kind = Kind::shorted, .wire = wire, .other_wire = other});
        list.push_back(
            {.kind = Kind::shorted, .wire = wire, .other_wire = other, .high_wins = true});
        list.push_back({.kind = Kind::swapped, .wire = wire, .other_wire = other});
      }
    }
  }
}

// Only data wires are listed as open. Nothing drives the far end of any other, so it acts as stuck.
void add_bad_contacts(std::vector<Hypothesis>& list) {
  for (const PanelWire wire : data_wires) {
    list.push_back({.kind = Kind::open, .wire = wire, .floating = Floating::charge});
    list.push_back({.kind = Kind::open, .wire = wire, .floating = Floating::high});
    list.push_back({.kind = Kind::open, .wire = wire, .is_loose = true});
    for (const PanelWire other : data_wires) {
      if (wire < other) {
        list.push_back(
            {.kind = Kind::shorted, .wire = wire, .other_wire = other, .is_loose = true});
      }
    }
  }
}

std::vector<PanelWire> wires_of(const Hypothesis& fault) {
  switch (fault.kind) {
    case Kind::stuck_low:
    case Kind::stuck_high:
    case Kind::open:
      return {fault.wire};
    case Kind::shorted:
    case Kind::swapped:
      return {fault.wire, fault.other_wire};
    default:
      return {};
  }
}

std::vector<std::size_t> chips_of(const Hypothesis& fault) {
  if (fault.kind == Kind::dead_chip) {
    return {fault.chip};
  }
  std::vector<std::size_t> chips(fault.kind == Kind::no_panel ? fault.wiring.size() : 0);
  std::iota(chips.begin(), chips.end(), 0);
  return chips;
}

std::string subject_of(const Hypothesis& fault) {
  if (fault.kind == Kind::dead_chip) {
    return "chip " + std::to_string(fault.chip);
  }
  const std::string first(name_of(fault.wire));
  const bool is_pair = fault.kind == Kind::shorted || fault.kind == Kind::swapped;
  return is_pair ? first + " and " + std::string(name_of(fault.other_wire)) : first;
}

// One text covers all the ways in which this wire may be broken.
std::string state_of(PanelWire wire, const std::vector<Hypothesis>& faults) {
  const auto may_be = [&](Kind kind) {
    return std::ranges::any_of(
        faults, [&](const Hypothesis& fault) { return fault.kind == kind && fault.wire == wire; });
  };
  const bool low = may_be(Kind::stuck_low);
  const bool high = may_be(Kind::stuck_high);
  if (low == high) {
    return is_data_wire(wire) && !low ? "open" : "stuck or open";
  }
  const bool may_be_open = may_be(Kind::open) || !is_data_wire(wire);
  return std::string(low ? "stuck low" : "stuck high") + (may_be_open ? ", or open" : "");
}

std::string text_of(const Hypothesis& fault, const std::vector<Hypothesis>& faults) {
  const std::string subject = subject_of(fault);
  switch (fault.kind) {
    case Kind::stuck_low:
    case Kind::stuck_high:
    case Kind::open:
      return subject + " is " + state_of(fault.wire, faults) +
             (fault.is_loose ? ", or has a loose contact" : "");
    case Kind::shorted:
      return subject +
             (fault.is_loose ? " make a loose contact with each other" : " are shorted together");
    case Kind::swapped:
      return subject + " are swapped";
    case Kind::dead_chip:
      return subject + " is dead";
    default:
      return "no panel is attached, or it has no power";
  }
}

}  // namespace

bool Hypothesis::blames_select_line() const noexcept {
  return wire >= PanelWire::cs1 && wire <= PanelWire::cs4;
}

std::vector<Hypothesis> all_hypotheses(const SelectWiring& wiring) {
  std::vector<Hypothesis> list = {{.kind = Kind::sound}, {.kind = Kind::no_panel}};
  for (std::size_t chip = 0; chip < wiring.size(); ++chip) {
    list.push_back({.kind = Kind::dead_chip, .chip = chip});
  }
  add_wire_faults(list, data_wires);
  add_wire_faults(list, access_wires);
  add_wire_faults(list, select_wires);
  add_bad_contacts(list);
  // Without edges of E nothing happens, whatever its level.
  list.push_back({.kind = Kind::open, .wire = PanelWire::e});
  list.push_back({.kind = Kind::stuck_low, .wire = PanelWire::rst});
  for (Hypothesis& hypothesis : list) {
    hypothesis.wiring = wiring;
  }
  return list;
}

std::vector<Diagnosis::Cause> as_causes(const std::vector<Hypothesis>& faults) {
  std::vector<Diagnosis::Cause> causes;
  for (const Hypothesis& fault : faults) {
    const std::string text = text_of(fault, faults);
    if (std::ranges::find(causes, text, &Diagnosis::Cause::description) == causes.end()) {
      causes.push_back({.description = text, .wires = wires_of(fault), .chips = chips_of(fault)});
    }
  }
  return causes;
}

}  // namespace icelcd::doctor
