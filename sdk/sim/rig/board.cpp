#include "rig/board.hpp"

namespace icelcd::sim {
namespace {

CircuitOptions circuit_options(const SimulatorOptions& options) {
  return {.panel = {.module = options.module,
                    .busy_time = options.busy_time,
                    .scan_rate = options.scan_rate,
                    .seed = options.seed,
                    .data_lines = options.data_lines},
          .wiring = options.write_only ? Wiring::write_only : Wiring::reading,
          .trace = options.trace};
}

}  // namespace

Board::Board(const SimulatorOptions& options)
    : circuit_(circuit_options(options)), fault_timer_(options.faults) {
  for (const Fault& fault : options.faults) {
    if (!fault.is_event()) {
      circuit_.inject(now_, fault);
    }
  }
}

void Board::set_plugged(bool plugged) {
  if (plugged && !plugged_) {
    power_up();
    ++power_ups_;
  }
  plugged_ = plugged;
  follow_cable();
}

void Board::inject(const Fault& fault) {
  circuit_.inject(now_, fault);
  if (fault.kind == Fault::Kind::unplug) {
    set_plugged(false);
    plugged_again_at_ = fault.unplugged_for ? now_ + *fault.unplugged_for : Time::max();
  }
}

const Circuit& Board::circuit() {
  circuit_.advance(now_);
  return circuit_;
}

void Board::run_timed_fault() {
  if (now_ >= fault_timer_.next_due()) {
    inject(fault_timer_.take_next());
  } else {
    plugged_again_at_ = Time::max();
    set_plugged(true);
  }
}

}  // namespace icelcd::sim
