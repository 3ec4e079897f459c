#include "panel/panel_model.hpp"

#include <algorithm>
#include <random>
#include <string>
#include <utility>

#include "icelcd/error.hpp"

namespace icelcd::sim {
namespace {

/// KS0108B, MPU interface, tD. The outputs may turn on at any moment before that.
constexpr Time read_data_delay = std::chrono::nanoseconds{320};
/// An assumption: the datasheet says only that read data is held for at least 20 ns after E falls.
constexpr Time read_release_time = std::chrono::nanoseconds{100};

std::uint8_t connected_select_lines(const Module& layout) {
  std::uint8_t lines = 0;
  for (const Module::Chip& chip : layout.chips) {
    lines |= chip.select_mask;
  }
  return lines;
}

void check_options(const PanelOptions& options) {
  if (options.module.chips.empty()) {
    throw Error(ErrorCode::invalid_argument,
                "the simulated module has no chips; give it at least one");
  }
  for (const Module::Chip& chip : options.module.chips) {
    if (chip.width < 1 || chip.width > Chip::columns) {
      throw Error(ErrorCode::invalid_argument,
                  "a simulated chip is " + std::to_string(chip.width) + " dots wide; give 1 to 64");
    }
  }
  if (options.busy_time && *options.busy_time < Time::zero()) {
    throw Error(ErrorCode::invalid_argument,
                "the simulated BUSY time is negative; real chips take 2.5 to 60 us");
  }
}

void report_lost_access(ViolationLog& violations, Time now, std::size_t number, const Chip& chip) {
  const std::string name = "chip " + std::to_string(number);
  switch (chip.state(now)) {
    case Chip::State::busy:
      violations.add(now, "access during BUSY",
                     name + " was busy for another " + describe_span(chip.busy_until() - now));
      break;
    case Chip::State::in_reset:
      violations.add(now, "access during reset", name + " takes only status reads in reset");
      break;
    case Chip::State::waking_up:
      violations.add(now, "access during wake-up", name + " was still waking up from reset");
      break;
    case Chip::State::undefined:  // The bridge cannot know of it.
    case Chip::State::ready:
      break;
  }
}

}  // namespace

PanelModel::PanelModel(const PanelOptions& options, ViolationLog& violations)
    : width_(options.module.width),
      height_(options.module.height),
      upside_down_(options.module.upside_down),
      has_reset_pin_(options.module.has_reset_pin),
      busy_time_(options.busy_time),
      noise_(options.seed),
      lines_(options.data_lines, options.seed),
      violations_(violations),
      timing_(connected_select_lines(options.module), violations) {
  check_options(options);
  for (const Module::Chip& place : options.module.chips) {
    sites_.push_back({sites_.size(), place, Chip(busy_time_, noise_), Crystal(options.scan_rate)});
  }
  if (!has_reset_pin_) {
    pins_.rst_n = true;  // The module's own circuit ends the reset as the supply rises.
    on_reset_change(Time::zero());
  }
}

void PanelModel::set_pins(Time now, const ConnectorPins& pins) {
  advance(now);
  const ConnectorPins before = std::exchange(pins_, pins);
  pins_.rst_n = pins.rst_n || !has_reset_pin_;
  const bool e_rises = pins.e && !before.e;
  if (e_rises) {
    complete_cycle();  // Still open only if E was low for less than the hold time.
  }
  timing_.observe(now, before, pins_);
  if (pins_.rst_n != before.rst_n) {
    on_reset_change(now);
  }
  if (e_rises) {
    begin_cycle(now);
  } else if (before.e && !pins.e && cycle_) {
    on_e_fall(now, *cycle_, before);
  }
  settle(now);
}

void PanelModel::advance(Time now) {
  while (next_event_ <= now) {
    if (!pins_.e) {
      scan_glass(next_event_);
      complete_cycle();  // With E low, the only event is the end of the hold time.
    }
    settle(next_event_);
  }
  scan_glass(now);
}

const Chip* PanelModel::sole_chip(Time now, std::uint8_t select) const {
  const auto answers = [select](const Site& site) { return site.answers_to(select); };
  if (std::ranges::count_if(sites_, answers) != 1) {
    return nullptr;
  }
  const Chip& chip = std::ranges::find_if(sites_, answers)->chip;
  const Chip::State state = chip.state(now);
  return state == Chip::State::ready || state == Chip::State::busy ? &chip : nullptr;
}

void PanelModel::take_whole_cycle(Time e_fell, const ConnectorPins& pins) {
  advance(e_fell);
  const Access access = access_of(pins);
  count(access, e_fell);
  db_ = pins.db;
  for (Site& site : sites_) {
    if (site.answers_to(pins.cs)) {
      carry_out(site.chip, access, e_fell, pins.db);
    }
  }
}

PanelModel::Site& PanelModel::site_of(std::size_t number) {
  if (number >= sites_.size()) {
    throw Error(ErrorCode::invalid_argument, "the simulated panel has no chip " +
                                                 std::to_string(number) + "; its last is chip " +
                                                 std::to_string(sites_.size() - 1));
  }
  return sites_[number];
}

void PanelModel::kill_chip(std::size_t number) {
  Site& site = site_of(number);
  site.dead = true;
  site.takes_part = false;
}

void PanelModel::damage_ram(std::size_t number) {
  const auto column = static_cast<int>(noise_() % Chip::columns);
  const auto line = static_cast<int>(noise_() % Chip::lines);
  site_of(number).chip.stick_dot(column, line);
}

// A dot beyond the glass would be a fault that nobody sees, so such a flip is taken back.
void PanelModel::flip_random_dot() {
  constexpr int most_tries = 1000;
  const Frame before = ram();
  for (int tries = 0; tries < most_tries; ++tries) {
    Chip& chip = sites_[noise_() % sites_.size()].chip;
    const auto column = static_cast<int>(noise_() % Chip::columns);
    const auto line = static_cast<int>(noise_() % Chip::lines);
    chip.flip_dot(column, line);
    if (ram() != before) {
      return;
    }
    chip.flip_dot(column, line);
  }
}

void PanelModel::cut_power() noexcept {
  for (Site& site : sites_) {
    site.powered = false;
    site.takes_part = false;
  }
}

void PanelModel::power_up(Time now) {
  advance(now);
  for (Site& site : sites_) {
    site.chip = Chip(busy_time_, noise_);
    site.powered = true;
    site.takes_part = false;
    if (!has_reset_pin_) {
      site.chip.leave_reset(now);
    } else if (pins_.rst_n) {
      site.chip.skip_reset(noise_);
    }
  }
  excuse_reset(now);
}

BusActivity PanelModel::activity() const {
  BusActivity activity = activity_;
  activity.shortest = timing_.shortest();
  return activity;
}

// Even a pulse that is too short resets the chips, as glitches do in the field.
void PanelModel::on_reset_change(Time now) {
  for (Site& site : sites_) {
    if (pins_.rst_n) {
      site.chip.leave_reset(now);
    } else {
      site.chip.enter_reset();
    }
  }
  if (cycle_) {
    drop_unready_chips(now, cycle_->access);
  }
}

void PanelModel::begin_cycle(Time now) {
  const Access access = access_of(pins_);
  cycle_ = Cycle{.access = access, .e_rose = now};

  for (Site& site : sites_) {
    site.takes_part = site.answers_to(pins_.cs);
    if (site.takes_part && pins_.rw) {
      chips_drive_until_ = Time::max();  // Its outputs turn on even if it loses the access.
    }
  }
  drop_unready_chips(now, access);
}

void PanelModel::on_e_fall(Time now, Cycle& cycle, const ConnectorPins& before) {
  cycle.e_fell = now;
  cycle.written = before.db;
  count(cycle.access, now);
  chips_drive_until_ = std::min(chips_drive_until_, now + read_release_time);
  if (!cycle.is_read()) {
    check_written_byte(now, cycle, before.db_drive);
  }
}

// An access takes effect only now, because a broken hold time must still be able to spoil it.
void PanelModel::complete_cycle() {
  const std::optional<Cycle> cycle = std::exchange(cycle_, std::nullopt);
  if (!cycle || !cycle->e_fell || !timing_.cycle_is_sound()) {
    return;
  }
  for (Site& site : sites_) {
    if (site.takes_part) {
      carry_out(site.chip, cycle->access, *cycle->e_fell, cycle->written);
    }
  }
}

PanelModel::Access PanelModel::access_of(const ConnectorPins& pins) {
  const Access read = pins.rs ? Access::data_read : Access::status_read;
  const Access write = pins.rs ? Access::data_write : Access::instruction;
  return pins.rw ? read : write;
}

void PanelModel::carry_out(Chip& chip, Access access, Time e_fell, std::uint8_t written) {
  switch (access) {
    case Access::instruction:
      chip.execute(e_fell, written);
      break;
    case Access::data_write:
      chip.write_data(e_fell, written);
      break;
    case Access::data_read:
      chip.refill_output_latch(e_fell);
      break;
    case Access::status_read:
      break;
  }
}

void PanelModel::count(Access access, Time e_fell) {
  switch (access) {
    case Access::instruction:
      ++activity_.instructions;
      break;
    case Access::status_read:
      ++activity_.status_reads;
      break;
    case Access::data_write:
      ++activity_.data_writes;
      activity_.last_data_write = e_fell;
      break;
    case Access::data_read:
      ++activity_.data_reads;
      break;
  }
}

void PanelModel::drop_unready_chips(Time now, Access access) {
  if (access == Access::status_read) {
    return;
  }
  for (Site& site : sites_) {
    if (site.takes_part && site.chip.state(now) != Chip::State::ready) {
      if (now >= excused_until_ || site.chip.state(now) == Chip::State::busy) {
        report_lost_access(violations_, now, site.number, site.chip);
      }
      site.takes_part = false;
    }
  }
}

void PanelModel::check_written_byte(Time now, const Cycle& cycle, DataDrive drive) {
  if (std::ranges::none_of(sites_, &Site::takes_part)) {
    return;
  }
  if (drive != DataDrive::valid) {
    violations_.add(now, "write from an undriven bus", "the data lines were floating as E fell");
  } else if (cycle.access == Access::instruction && !Chip::is_instruction(cycle.written)) {
    violations_.add(now, "undefined instruction",
                    describe_byte(cycle.written) + " is not a KS0108 instruction");
  } else {
    return;
  }
  for (Site& site : sites_) {
    site.takes_part = false;
  }
}

void PanelModel::settle(Time now) {
  check_contention(now);
  const auto output = cycle_ ? read_output(now, *cycle_) : std::nullopt;
  if (pins_.db_drive != DataDrive::released) {
    db_ = lines_.contested(pins_.db, output.value_or(pins_.db));
  } else {
    db_ = output.value_or(lines_.undriven(db_));
  }
  next_event_ = find_next_event(now);
}

void PanelModel::check_contention(Time now) {
  const bool contention = pins_.db_drive != DataDrive::released && now < chips_drive_until_;
  if (contention && !in_contention_) {
    violations_.add(now, "contention at the panel",
                    "the data lines were driven during a read, or within " +
                        describe_span(read_release_time) + " of its end");
  }
  in_contention_ = contention;
}

std::optional<std::uint8_t> PanelModel::read_output(Time now, Cycle& cycle) {
  const bool data_is_due = pins_.e && cycle.is_read() && now >= cycle.e_rose + read_data_delay;
  if (!data_is_due || !timing_.cycle_is_sound()) {
    return std::nullopt;
  }
  std::optional<std::uint8_t> level;
  for (const Site& site : sites_) {
    if (!site.takes_part) {
      continue;
    }
    const std::uint8_t byte =
        cycle.access == Access::status_read ? site.chip.status(now) : site.chip.output_latch();
    if (level && *level != byte && !cycle.chips_disagreed) {
      cycle.chips_disagreed = true;
      violations_.add(now, "contention between chips",
                      "chip " + std::to_string(site.number) + " drove " + describe_byte(byte) +
                          " against " + describe_byte(*level));
    }
    level = lines_.contested(level.value_or(byte), byte);
  }
  return level;
}

Time PanelModel::find_next_event(Time now) const {
  if (!cycle_) {
    return Time::max();
  }
  if (cycle_->e_fell) {
    return *cycle_->e_fell + TimingChecker::hold_time;
  }
  if (cycle_->is_read() && now < cycle_->e_rose + read_data_delay) {
    return cycle_->e_rose + read_data_delay;
  }
  Time status_change = Time::max();
  for (const Site& site : sites_) {
    if (site.takes_part) {
      status_change = std::min(status_change, site.chip.next_status_change(now));
    }
  }
  return status_change;
}

}  // namespace icelcd::sim
