#pragma once

namespace icelcd::sim {

/// What a data line reads while nothing drives it.
enum class Floating {
  charge,  ///< Its last level.
  high,    ///< As with pull-up resistors.
  noise,   ///< A new random level in each bus cycle.
  low,     ///< As a module with no power pulls it.
};

/// What the datasheet leaves open about the lines between the level shifters and the chips.
struct DataLines {
  Floating floating = Floating::charge;
  /// Whether high wins where two wires are shorted or two chips drive different levels.
  bool high_wins = false;
};

}  // namespace icelcd::sim
