#pragma once

#include <bitset>
#include <cstdint>
#include <vector>

#include "doctor/bits.hpp"
#include "doctor/chip_model.hpp"
#include "doctor/hypothesis.hpp"
#include "icelcd/bus_cycle.hpp"

namespace icelcd::doctor {

/// Predicts what unpolled bus cycles read if a hypothesis is true. Copy it to try cycles out.
class BusModel {
 public:
  explicit BusModel(Hypothesis hypothesis);

  [[nodiscard]] const Hypothesis& hypothesis() const noexcept { return hypothesis_; }

  /// Returns what the bridge reads; for a write, no bit is known.
  Bits run(const BusCycle& cycle);
  /// Whether no chip answered the last cycle.
  [[nodiscard]] bool went_unanswered() const noexcept { return unanswered_; }
  /// How many reads may have made chips drive different levels.
  [[nodiscard]] int fights() const noexcept { return fights_; }

 private:
  /// The control lines as they reach the module.
  struct Access {
    bool rs = false;
    bool rw = false;
    std::uint8_t select = 0;
  };

  using ChipSet = std::bitset<protocol::max_chips>;

  [[nodiscard]] Access arriving(const BusCycle& cycle) const;
  [[nodiscard]] Bits across_data_wires(Bits sent, Bits charge_at_far_end) const;
  [[nodiscard]] Bits undriven(Bits charge) const;
  [[nodiscard]] ChipSet selected_chips(std::uint8_t select) const;

  void access_chips(const BusCycle& cycle, Access access);
  [[nodiscard]] Bits read_chips(Access access, ChipSet chips);
  void write_chips(Access access, ChipSet chips, Bits byte);
  void forget(ChipSet chips);

  Hypothesis hypothesis_;
  std::vector<ChipModel> chips_;
  /// An open data line has its own level at each end.
  Bits at_bridge_;
  Bits at_module_;
  bool unanswered_ = false;
  int fights_ = 0;
};

}  // namespace icelcd::doctor
