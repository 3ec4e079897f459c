#include "panel/wire_faults.hpp"

#include <algorithm>

namespace icelcd::sim {
namespace {

constexpr Time shortest_spell = std::chrono::microseconds(100);
constexpr Time longest_spell = std::chrono::milliseconds(2);

bool comes_and_goes(const Fault& fault) {
  return fault.share_of_time < 1 || fault.kind == Fault::Kind::wandering;
}

}  // namespace

void WireFaults::damage(Time now, Harness& harness) {
  harness.mend();
  for (const Fault& fault : faults_) {
    if (draw_fraction() < fault.share_of_time) {
      apply(fault, harness);
    }
  }
  if (std::ranges::any_of(faults_, comes_and_goes)) {
    const auto extra = draw_fraction() * (longest_spell - shortest_spell);
    spell_ends_ = now + shortest_spell + std::chrono::duration_cast<Time>(extra);
  }
}

// Unlike a distribution's, the generator's raw output is the same everywhere.
double WireFaults::draw_fraction() {
  return static_cast<double>(chance_()) / (double{std::mt19937::max()} + 1);
}

void WireFaults::apply(const Fault& fault, Harness& harness) {
  using Kind = Fault::Kind;
  switch (fault.kind) {
    case Kind::open:
      harness.cut(fault.wire);
      break;
    case Kind::wandering:
      harness.cut(fault.wire);
      harness.tie(fault.wire, chance_() % 2 != 0);
      break;
    case Kind::shorted:
      harness.join(fault.wire, fault.other_wire);
      break;
    case Kind::swapped:
      harness.cross(fault.wire, fault.other_wire);
      break;
    default:
      harness.tie(fault.wire, fault.kind == Kind::stuck_high);
  }
}

}  // namespace icelcd::sim
