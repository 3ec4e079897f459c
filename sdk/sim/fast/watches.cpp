#include "fast/watches.hpp"

#include <algorithm>
#include <utility>

namespace icelcd::sim::fast {

void ResetWatch::note_told(Clocks now) noexcept {
  constexpr std::chrono::milliseconds ticks_to_wait{3};
  const Clocks settled = std::chrono::floor<std::chrono::milliseconds>(now) + ticks_to_wait;
  counts_from_ = std::min(counts_from_, settled);
}

ResetWatch::Finding ResetWatch::judge(Clocks now, int chip, bool as_told) {
  if (now < counts_from_) {
    return Finding::as_told;
  }
  const Finding otherwise = not_as_told_[chip] ? Finding::still_not : Finding::newly_not;
  not_as_told_[chip] = !as_told;
  return as_told ? Finding::as_told : otherwise;
}

bool ReturnWatch::wants_reset(bool all_silent, bool last_page_differed) noexcept {
  constexpr int patience = 5;
  constexpr int most_tries = 3;
  constexpr int periods_to_forgive = 15;
  if (all_silent) {
    *this = {};
    return true;
  }
  if (std::exchange(trouble_, false)) {
    ++troubled_periods_;
    good_periods_ = 0;
  } else if (!last_page_differed) {
    troubled_periods_ = 0;
    tries_ = ++good_periods_ == periods_to_forgive ? 0 : tries_;
  }
  if (troubled_periods_ < patience || tries_ == most_tries) {
    return false;
  }
  troubled_periods_ = 0;
  ++tries_;
  return true;
}

}  // namespace icelcd::sim::fast
