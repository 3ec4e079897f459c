#pragma once

#include <string>

#include "icelcd/sim/time.hpp"

namespace icelcd::sim {

/// A rule of the KS0108 datasheet, of the circuit or of USB that the bridge broke.
struct Violation {
  Time time;
  std::string rule;    ///< Short and fixed, such as "E high time".
  std::string detail;  ///< What was seen, against the limit.
};

}  // namespace icelcd::sim
