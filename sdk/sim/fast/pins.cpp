#include "fast/pins.hpp"

#include <algorithm>

#include "icelcd/bus_cycle.hpp"

namespace icelcd::sim::fast {
namespace {

// The phases of a bus cycle. docs/performance.md says why each is as long as it is.
constexpr Clocks turn_time{1};   // From the address to the transceiver's enable.
constexpr Clocks setup_time{4};  // From there to the rise of E.
constexpr Clocks high_time{12};
constexpr Clocks hold_time{2};    // From the fall of E to the transceiver's release.
constexpr Clocks rest_time{6};    // From there to the next address.
constexpr Clocks sample_lead{2};  // A read takes the data lines so long before E falls.

/// When E falls at the soonest, if a poll is to see what happens at `change`.
Clocks fall_after(Time change) {
  return change == Time::max() ? never : to_clocks(change) + sample_lead;
}

}  // namespace

Pins::Pins(Circuit& circuit, Clocks now) : circuit_(circuit) {
  come_to_rest(now);
}

void Pins::hold_in_reset(Clocks now, bool held) {
  levels_.rst_n = !held;
  come_to_rest(std::max(now, free_at_));
}

bool Pins::says_ready(std::uint8_t status) noexcept {
  return (status & (ks0108::status_busy | ks0108::status_in_reset)) == 0;
}

Pins::Pulse Pins::pulse(Clocks earliest, std::uint8_t select, const Access& access,
                        Clocks hold_until) {
  const Clocks start = std::max(earliest, free_at_);
  const Clocks e_rises = start + turn_time + setup_time;
  const Plan plan{.start = start,
                  .e_falls = e_rises + high_time,
                  .hold_until = hold_until,
                  .select = select,
                  .access = access};

  const Chip* chip = circuit_.sole_chip(to_time(free_at_), select);
  const bool is_defined = access.rs || access.read || Chip::is_instruction(access.data);
  const bool is_ordinary = chip != nullptr && is_defined &&
                           (access.is_status_read() || chip->busy_until() <= to_time(e_rises));
  const Pulse made = is_ordinary ? pulse_whole(plan, *chip) : pulse_by_edges(plan);
  free_at_ = made.e_fell + hold_time + rest_time;
  return made;
}

Pins::Pulse Pins::pulse_whole(const Plan& plan, const Chip& chip) {
  Pulse made{.e_fell = plan.e_falls, .data = plan.access.data};
  if (plan.access.is_status_read()) {
    const Clocks seen_ready = fall_after(chip.busy_until() + LevelShifters::delay);
    made.e_fell = std::max(plan.e_falls, std::min(seen_ready, plan.hold_until));
    made.data = chip.status(to_time(made.e_fell - sample_lead) - LevelShifters::delay);
  } else if (plan.access.read) {
    made.data = chip.output_latch();
  }
  circuit_.take_whole_cycle(
      to_time(made.e_fell) + LevelShifters::delay,
      {.rs = plan.access.rs, .rw = plan.access.read, .cs = plan.select, .db = made.data});
  return made;
}

Pins::Pulse Pins::pulse_by_edges(const Plan& plan) {
  if (plan.start > free_at_) {
    come_to_rest(free_at_);
  }
  levels_.cs = plan.select;
  levels_.rs = plan.access.rs;
  levels_.rw = plan.access.read;
  levels_.dir = plan.access.read;
  levels_.db = plan.access.data;
  levels_.db_driven = !plan.access.read;
  circuit_.set_pins(to_time(plan.start), levels_);
  levels_.oe_n = false;
  circuit_.set_pins(to_time(plan.start + turn_time), levels_);
  levels_.e = true;
  circuit_.set_pins(to_time(plan.start + turn_time + setup_time), levels_);

  Pulse made{.e_fell = plan.e_falls, .data = circuit_.read_db(to_time(plan.e_falls - sample_lead))};
  while (!says_ready(made.data) && made.e_fell < plan.hold_until) {
    const Clocks next_look = std::max(made.e_fell + Clocks(1), fall_after(circuit_.next_event()));
    made.e_fell = std::min(next_look, plan.hold_until);
    made.data = circuit_.read_db(to_time(made.e_fell - sample_lead));
  }

  levels_.e = false;
  circuit_.set_pins(to_time(made.e_fell), levels_);
  levels_.oe_n = true;
  circuit_.set_pins(to_time(made.e_fell + hold_time), levels_);
  return made;
}

void Pins::come_to_rest(Clocks now) {
  levels_.cs = idle_select_;
  levels_.rw = false;
  levels_.dir = false;
  levels_.db_driven = true;
  circuit_.set_pins(to_time(now), levels_);
}

}  // namespace icelcd::sim::fast
