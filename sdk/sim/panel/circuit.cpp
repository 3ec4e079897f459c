#include "panel/circuit.hpp"

#include <algorithm>

namespace icelcd::sim {

Circuit::Circuit(const CircuitOptions& options)
    : shifters_(options.wiring, violations_), panel_(options.panel, violations_) {
  if (options.trace) {
    trace_.emplace(*options.trace);
  }
}

void Circuit::set_pins(Time now, const FpgaPins& pins) {
  advance(now);
  shifters_.set_fpga_pins(now, pins);
  schedule();
}

void Circuit::finish_trace(Time now) {
  advance(now);
  if (trace_) {
    trace_->finish(now);
  }
}

void Circuit::run_next_event() {
  shifters_.advance(next_event_);
  carry_wires(next_event_);
  schedule();
}

// The wires between the level shifters and the module: every level passes here, either way.
void Circuit::carry_wires(Time now) {
  const ConnectorPins pins = shifters_.connector_pins();
  panel_.set_pins(now, pins);
  const std::uint8_t db = panel_.db();
  shifters_.set_connector_db(now, db);
  if (trace_) {
    trace_->record(now, pins, db);
  }
}

void Circuit::schedule() {
  next_event_ = std::min(shifters_.next_event(), panel_.next_event());
}

}  // namespace icelcd::sim
