#include "icelcd/doctor.hpp"

#include <set>

#include "doctor/chip_tests.hpp"
#include "doctor/investigation.hpp"
#include "doctor/test_card.hpp"

namespace icelcd {
namespace {

void check_wiring(Display& display, Diagnosis& diagnosis) {
  const doctor::Verdict verdict = doctor::investigate(display);
  diagnosis.fully_explained = verdict.exact;
  for (const doctor::Hypothesis& fault : verdict.faults) {
    diagnosis.causes.push_back(doctor::as_cause(fault));
  }
}

void check_chips(Display& display, Diagnosis& diagnosis) {
  diagnosis.chips = doctor::test_chips(display);
  Diagnosis::Cause cause{.description = "RAM does not keep what is written to it"};
  for (std::size_t number = 0; number < diagnosis.chips.size(); ++number) {
    if (diagnosis.chips[number].bad_bytes > 0) {
      cause.chips.push_back(number);
    }
  }
  if (!cause.chips.empty()) {
    diagnosis.causes.push_back(cause);
  }
}

void check_bus(Display& display, Diagnosis& diagnosis) {
  if (!doctor::has_slow_chip(display)) {
    check_wiring(display, diagnosis);
  }
  if (!diagnosis.ok()) {
    return;
  }
  try {
    check_chips(display, diagnosis);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::panel_not_answering) {
      throw;
    }
    diagnosis.causes.push_back({.description = "a chip answered at first, and then stayed busy"});
    diagnosis.fully_explained = false;
  }
}

}  // namespace

std::vector<std::string> Diagnosis::suspects() const {
  std::set<PanelWire> suspect_wires;
  std::set<std::size_t> suspect_chips;
  for (const Cause& cause : causes) {
    suspect_wires.insert(cause.wires.begin(), cause.wires.end());
    suspect_chips.insert(cause.chips.begin(), cause.chips.end());
  }
  std::vector<std::string> names;
  names.reserve(suspect_wires.size() + suspect_chips.size());
  for (const PanelWire wire : suspect_wires) {
    names.emplace_back(name_of(wire));
  }
  for (const std::size_t chip : suspect_chips) {
    names.push_back("chip" + std::to_string(chip));
  }
  return names;
}

Diagnosis diagnose(Display& display) {
  Diagnosis diagnosis;
  diagnosis.bus_tested = display.status().can_read;
  if (diagnosis.bus_tested) {
    check_bus(display, diagnosis);
  }
  // The bridge polls as it draws, which over faulty wiring could make chips fight.
  if (diagnosis.ok()) {
    display.show(doctor::test_card(display.panel()));
    display.wait_until_shown();
  }
  return diagnosis;
}

}  // namespace icelcd
