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
/// The last is never read.
constexpr std::array<ChipSet, 7> off_in_round = {0b1111, 0b0000, 0b0101, 0b1010,
                                                 0b0011, 0b1100, 0b1111};
constexpr std::size_t unanimous_rounds = 2;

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

Clocks SelectCheck::proceed(Clocks now, Bus& bus, const SelectTable& selects, ChipSet chips) {
  if (now < settled_at_) {
    return settled_at_;
  }
  if (round_ > 0) {
    const Bus::Outcome status = bus.make(now, selects[chip_], {.read = true}, Wait::quiet);
    now = status.ends_at;
    judge(status.data.value_or(0));
  }
  const int instruction = off_in_round.at(round_)[chip_] ? ks0108::display_off : ks0108::display_on;
  now = bus.make(now, selects[chip_], Access::instruction(0, instruction), Wait::quiet).ends_at;
  if (++chip_ == chips.count()) {
    chip_ = 0;
    ++round_;
    settled_at_ = now + longest_status_lag;
  }
  return now;
}

bool SelectCheck::found_somebody() const noexcept {
  return round_ > unanimous_rounds;
}

bool SelectCheck::is_finished() const noexcept {
  return round_ == off_in_round.size();
}

void SelectCheck::judge(std::uint8_t status) {
  const bool is_status = (status & ~ks0108::status_off) == 0;
  const bool as_told = (status == ks0108::status_off) == off_in_round.at(round_ - 1)[chip_];
  if (!is_status || (!as_told && !found_somebody())) {
    deaf_.set(chip_);
  }
  if (!as_told) {
    spoilt_.set(chip_);
  }
}

}  // namespace icelcd::sim::fast
