#pragma once

#include "fast/access.hpp"
#include "fast/clocks.hpp"

namespace icelcd::sim::fast {

/// Tells from the polls whether the chips are on or off as they were told, once their status has
/// had the time to follow.
class ResetWatch {
 public:
  enum class Finding { as_told, newly_not, still_not };

  /// Every chip has had the instruction.
  void note_told(Clocks now) noexcept;
  [[nodiscard]] Finding judge(Clocks now, int chip, bool as_told);

 private:
  Clocks counts_from_ = never;
  ChipSet not_as_told_;
};

/// Decides when a panel seems to have lost its power and come back, so that it needs a reset.
class ReturnWatch {
 public:
  void note_trouble() noexcept { trouble_ = true; }
  /// To be asked at every refresh.
  [[nodiscard]] bool wants_reset(bool all_silent, bool last_page_differed) noexcept;

 private:
  bool trouble_ = false;
  int troubled_periods_ = 0;
  int good_periods_ = 0;
  int tries_ = 0;
};

}  // namespace icelcd::sim::fast
