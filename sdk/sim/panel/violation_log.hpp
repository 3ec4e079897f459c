#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "icelcd/sim/time.hpp"
#include "icelcd/sim/violation.hpp"

namespace icelcd::sim {

/// Counts every violation but keeps only the first ones: a fault repeats with each bus cycle.
class ViolationLog {
 public:
  static constexpr std::size_t capacity = 1000;

  void add(Time time, std::string rule, std::string detail);

  /// In order of time.
  [[nodiscard]] const std::vector<Violation>& kept() const noexcept { return kept_; }
  [[nodiscard]] std::uint64_t count() const noexcept { return count_; }

 private:
  std::vector<Violation> kept_;
  std::uint64_t count_ = 0;
};

/// A span for a violation's detail, exact to the picosecond: "450 ns", "449.999 ns".
[[nodiscard]] std::string describe_span(Time span);

/// A byte for a violation's detail: "0x3F".
[[nodiscard]] std::string describe_byte(std::uint8_t byte);

}  // namespace icelcd::sim
