#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "icelcd/doctor.hpp"
#include "icelcd/sim/simulator.hpp"
#include "support/simulation.hpp"

namespace icelcd::test {

using Names = std::vector<std::string>;

inline bool has(const Names& names, const std::string& name) {
  return std::ranges::find(names, name) != names.end();
}

enum class Model { fast, verilog };

/// A simulator that the doctor has examined.
struct Examination {
  explicit Examination(const sim::SimulatorOptions& options,
                       const std::optional<Panel>& named = Panel::named(),
                       Model model = Model::fast)
      : simulator(model == Model::fast ? with_fast_model(options) : options),
        diagnosis(diagnose(*simulator.connect(), named)) {}

  [[nodiscard]] Names descriptions() const {
    Names all;
    for (const Diagnosis::Cause& cause : diagnosis.causes) {
      all.push_back(cause.description);
    }
    return all;
  }

  sim::Simulator simulator;
  Diagnosis diagnosis;
};

inline Examination examine_fault(const std::string& fault, const std::string& panel = "128x64",
                                 sim::SimulatorOptions options = {}) {
  options.module = sim::Module::named(panel);
  options.faults = {sim::Fault::parse(fault)};
  return Examination(options, Panel::named(panel));
}

inline void check_healthy(const Examination& examination, const Panel& panel) {
  CAPTURE(examination.descriptions());
  CHECK(examination.descriptions().empty());
  CHECK(examination.diagnosis.bus_tested);
  CHECK(examination.diagnosis.panel == panel);
  CHECK(examination.diagnosis.chips.size() == panel.chips.size());
  check_no_violations(examination.simulator);
}

inline void check_wrong_profile(const std::string& named, const std::string& attached,
                                sim::SimulatorOptions options = {}) {
  INFO(named << " is named and " << attached << " is attached");
  options.module = sim::Module::named(attached);
  const Examination examination(options, Panel::named(named));
  Names fitting;
  for (const Diagnosis::Cause& cause : examination.diagnosis.causes) {
    if (!cause.fitting_panel.empty()) {
      fitting.push_back(cause.fitting_panel);
    }
  }
  CHECK(fitting == Names{attached});
  CHECK(examination.diagnosis.fully_explained);
  check_no_violations(examination.simulator);  // So no two chips have fought.
}

}  // namespace icelcd::test
