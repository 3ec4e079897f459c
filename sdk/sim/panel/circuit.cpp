#include "panel/circuit.hpp"

#include <algorithm>

namespace icelcd::sim {
namespace {

constexpr Time glitch_length = std::chrono::microseconds(2);

}  // namespace

Circuit::Circuit(const CircuitOptions& options)
    : shifters_(options.wiring, violations_), panel_(options.panel, violations_) {
  if (options.trace) {
    trace_.emplace(*options.trace);
  }
}

void Circuit::set_pins(Time now, const FpgaPins& pins) {
  advance(now);
  shifters_.set_fpga_pins(now_, pins);
  schedule();
}

void Circuit::inject(Time now, const Fault& fault) {
  advance(now);
  panel_.advance(now_);
  apply(now_, fault);
  carry_wires(now_);
  schedule();
}

void Circuit::finish_trace(Time now) {
  advance(now);
  if (trace_) {
    trace_->finish(now_);
  }
}

void Circuit::apply(Time now, const Fault& fault) {
  using Kind = Fault::Kind;
  switch (fault.kind) {
    case Kind::stuck_low:
    case Kind::stuck_high:
      harness_.tie(fault.wire, fault.kind == Kind::stuck_high);
      break;
    case Kind::open:
      harness_.cut(fault.wire);
      break;
    case Kind::shorted:
      harness_.join(fault.wire, fault.other_wire);
      break;
    case Kind::swapped:
      harness_.cross(fault.wire, fault.other_wire);
      break;
    case Kind::dead_chip:
      panel_.kill_chip(fault.chip);
      break;
    case Kind::no_panel:
      for (std::size_t chip = 0; chip < panel_.chip_count(); ++chip) {
        panel_.kill_chip(chip);
      }
      break;
    case Kind::reset:
      glitch_ends_ = now + glitch_length;
      panel_.excuse_reset(glitch_ends_);
      break;
    case Kind::flip:
      panel_.flip_random_dot();
      break;
    case Kind::replug:
    case Kind::unplug:
      panel_.cycle_power(now);
      break;
  }
}

void Circuit::run_next_event() {
  if (next_event_ == glitch_ends_) {
    glitch_ends_ = Time::max();
  }
  shifters_.advance(next_event_);
  carry_wires(next_event_);
  schedule();
}

// The wires between the level shifters and the module: every level passes here, either way.
void Circuit::carry_wires(Time now) {
  ConnectorPins pins = harness_.carry_out(shifters_.connector_pins());
  pins.rst_n = pins.rst_n && glitch_ends_ == Time::max();
  panel_.set_pins(now, pins);
  const Harness::DataLevels db = harness_.carry_back(panel_.db());
  shifters_.set_connector_db(now, db.at_shifters);
  if (trace_) {
    trace_->record(now, pins, db.at_module);
  }
}

void Circuit::schedule() {
  next_event_ = std::min({shifters_.next_event(), panel_.next_event(), glitch_ends_});
}

}  // namespace icelcd::sim
