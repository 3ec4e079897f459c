#pragma once

#include <string>

#include "icelcd/sim/time.hpp"
#include "panel/violation_log.hpp"

namespace icelcd::test {

/// The step by which a test goes just past a limit.
constexpr sim::Time picosecond{1};

/// A line for each violation, so that a failed comparison shows them all.
inline std::string rules_broken(const sim::ViolationLog& log) {
  std::string lines;
  for (const sim::Violation& violation : log.kept()) {
    lines += violation.rule + " at " + sim::describe_span(violation.time) + "\n";
  }
  return lines;
}

/// One line of rules_broken().
inline std::string broken(const std::string& rule, sim::Time time) {
  return rule + " at " + sim::describe_span(time) + "\n";
}

}  // namespace icelcd::test
