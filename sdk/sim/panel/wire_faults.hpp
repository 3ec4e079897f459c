#pragma once

#include <cstdint>
#include <random>
#include <vector>

#include "icelcd/sim/fault.hpp"
#include "panel/harness.hpp"

namespace icelcd::sim {

/// The faults of the wires, and which of those that come and go are there for the moment.
class WireFaults {
 public:
  explicit WireFaults(std::uint32_t seed) : chance_(seed) {}

  void add(const Fault& fault) { faults_.push_back(fault); }
  /// Begins a new spell, and gives the harness its damage.
  void damage(Time now, Harness& harness);
  /// Time::max() if all faults are steady.
  [[nodiscard]] Time spell_ends() const noexcept { return spell_ends_; }

 private:
  [[nodiscard]] double draw_fraction();
  void apply(const Fault& fault, Harness& harness);

  std::vector<Fault> faults_;
  std::mt19937 chance_;
  Time spell_ends_ = Time::max();
};

}  // namespace icelcd::sim
