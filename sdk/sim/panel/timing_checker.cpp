#include "panel/timing_checker.hpp"

#include <algorithm>
#include <utility>

namespace icelcd::sim {

struct TimingLimit {
  const char* rule;
  const char* measured;
  Time minimum;
  std::optional<Time> BusTimes::*shortest;
};

namespace {

using namespace std::chrono_literals;

// KS0108B, AC characteristics (3), MPU interface.
constexpr TimingLimit e_rise_to_rise{"E cycle time", "rise to rise", 1000ns, &BusTimes::e_cycle};
constexpr TimingLimit e_fall_to_fall{"E cycle time", "fall to fall", 1000ns, &BusTimes::e_cycle};
constexpr TimingLimit e_high{"E high time", "high", 450ns, &BusTimes::e_high};
constexpr TimingLimit e_low{"E low time", "low", 450ns, &BusTimes::e_low};
constexpr TimingLimit address_setup{"address set-up time", "before E rose", 140ns,
                                    &BusTimes::address_setup};
constexpr TimingLimit address_hold{"address hold time", "after E fell", TimingChecker::hold_time,
                                   &BusTimes::address_hold};
constexpr TimingLimit data_setup{"data set-up time", "before E fell", 200ns, &BusTimes::data_setup};
constexpr TimingLimit data_hold{"data hold time", "after E fell", TimingChecker::hold_time,
                                &BusTimes::data_hold};
// KS0108B, table 1, power supply initial conditions.
constexpr TimingLimit reset_low{"reset low time", "low", 1000ns, &BusTimes::reset_low};

bool address_differs(const ConnectorPins& a, const ConnectorPins& b, std::uint8_t select_mask) {
  return a.rs != b.rs || a.rw != b.rw || ((a.cs ^ b.cs) & select_mask) != 0;
}

bool data_differs(const ConnectorPins& a, const ConnectorPins& b) {
  return a.db_drive != b.db_drive || (a.db_drive == DataDrive::valid && a.db != b.db);
}

}  // namespace

TimingChecker::TimingChecker(std::uint8_t select_mask, ViolationLog& violations)
    : select_mask_(select_mask), violations_(violations) {}

// The order makes a change at the very moment of an edge count as a hold or set-up time of zero.
void TimingChecker::observe(Time now, const ConnectorPins& before, const ConnectorPins& after) {
  if (before.e && !after.e) {
    on_e_fall(now, before);
  }
  if (address_differs(before, after, select_mask_)) {
    on_address_change(now, before.e && after.e);
  }
  if (data_differs(before, after)) {
    on_data_change(now);
  }
  if (!before.e && after.e) {
    on_e_rise(now);
  }
  if (before.rst_n != after.rst_n) {
    on_reset_change(now, after.rst_n);
  }
}

void TimingChecker::on_e_rise(Time now) {
  cycle_is_sound_ = true;
  measure_in_cycle(e_rise_to_rise, e_rose_, now);
  measure_in_cycle(e_low, e_fell_, now);
  measure_in_cycle(address_setup, address_changed_, now);
  e_rose_ = now;
}

void TimingChecker::on_e_fall(Time now, const ConnectorPins& pins) {
  measure_in_cycle(e_fall_to_fall, e_fell_, now);
  measure_in_cycle(e_high, e_rose_, now);
  if (!pins.rw && pins.db_drive == DataDrive::valid) {
    measure_in_cycle(data_setup, data_changed_, now);
    data_held_since_ = now;
  }
  address_held_since_ = now;
  e_fell_ = now;
}

void TimingChecker::on_address_change(Time now, bool e_is_high) {
  const std::optional<Time> held_since = std::exchange(address_held_since_, std::nullopt);
  if (e_is_high) {
    violations_.add(now, address_hold.rule, "RS, R/W or a select line changed while E was high");
    shortest_.address_hold = Time::zero();
    cycle_is_sound_ = false;
  } else {
    measure_in_cycle(address_hold, held_since, now);
  }
  address_changed_ = now;
}

void TimingChecker::on_data_change(Time now) {
  measure_in_cycle(data_hold, std::exchange(data_held_since_, std::nullopt), now);
  data_changed_ = now;
}

void TimingChecker::on_reset_change(Time now, bool rst_n) {
  if (rst_n) {
    measure(reset_low, reset_fell_, now);
  } else {
    reset_fell_ = now;
  }
}

bool TimingChecker::measure(const TimingLimit& limit, Time since, Time now) {
  const Time span = now - since;
  std::optional<Time>& shortest = shortest_.*limit.shortest;
  shortest = std::min(shortest.value_or(span), span);
  if (span >= limit.minimum) {
    return true;
  }
  violations_.add(now, limit.rule,
                  describe_span(span) + " " + limit.measured + "; the minimum is " +
                      describe_span(limit.minimum));
  return false;
}

void TimingChecker::measure_in_cycle(const TimingLimit& limit, std::optional<Time> since,
                                     Time now) {
  if (since && !measure(limit, *since, now)) {
    cycle_is_sound_ = false;
  }
}

}  // namespace icelcd::sim
