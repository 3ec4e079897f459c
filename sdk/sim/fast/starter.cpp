#include "fast/starter.hpp"

#include <utility>

#include "icelcd/bus_cycle.hpp"

namespace icelcd::sim::fast {
namespace {

constexpr Clocks first_reset_time = std::chrono::milliseconds(2);
constexpr Clocks first_wake_up_time = std::chrono::milliseconds(50);
constexpr Clocks later_reset_time = std::chrono::milliseconds(1);
constexpr Clocks later_wake_up_time = std::chrono::milliseconds(11);

constexpr Clocks longest_status_lag = std::chrono::microseconds(1250);
constexpr std::array<ChipSet, 5> off_in_round = {0b0000, 0b1010, 0b0101, 0b1100, 0b0011};

}  // namespace

ResetPulse::ResetPulse(Clocks now)
    : ends_at_(now + first_reset_time), awake_at_(now + first_reset_time + first_wake_up_time) {}

std::optional<Clocks> ResetPulse::proceed(Clocks now, Pins& pins) {
  if (std::exchange(asked_, false) && now >= awake_at_) {
    pins.hold_in_reset(now, true);
    ends_at_ = now + later_reset_time;
    awake_at_ = *ends_at_ + later_wake_up_time;
  }
  if (ends_at_ && now >= *ends_at_) {
    pins.hold_in_reset(now, false);
    ends_at_.reset();
  }
  return now < awake_at_ ? std::optional(ends_at_.value_or(awake_at_)) : std::nullopt;
}

std::optional<Clocks> SelectCheck::proceed(Clocks now, Bus& bus, const SelectTable& selects,
                                           ChipSet chips) {
  if (round_ == off_in_round.size()) {
    return std::nullopt;
  }
  const auto make = [&](Clocks at, const Access& access) {
    return bus.make(at, selects[chip_], access, Wait::quiet);
  };
  const int switching = is_to_be_off() ? ks0108::display_off : ks0108::display_on;
  const int instruction = reads_ ? ks0108::set_start_line : switching;
  Clocks ends_at = make(now, Access::instruction(0, instruction)).ends_at;
  if (reads_) {
    const Bus::Outcome status = make(ends_at, {.read = true});
    ends_at = status.ends_at;
    judge(status.data.value_or(0));
  }

  if (++chip_ < chips.count()) {
    return ends_at;
  }
  chip_ = 0;
  reads_ = !reads_;
  round_ += reads_ ? 0 : 1;
  return reads_ ? ends_at + longest_status_lag : ends_at;
}

bool SelectCheck::is_to_be_off() const {
  return off_in_round.at(round_)[chip_];
}

void SelectCheck::judge(std::uint8_t status) {
  const bool is_status = (status & ~ks0108::status_off) == 0;
  const bool as_told = (status == ks0108::status_off) == is_to_be_off();
  if (!is_status || (!as_told && round_ == 0)) {
    deaf_.set(chip_);
  }
  if (!as_told) {
    spoilt_.set(chip_);
  }
}

}  // namespace icelcd::sim::fast
