#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "icelcd/sim/violation.hpp"

namespace icelcd::sim::usb {

/// Keeps the first violations only: a broken device makes them without end.
class ViolationLog {
 public:
  static constexpr std::size_t capacity = 1000;

  void add(Violation violation) {
    if (entries_.size() < capacity) {
      entries_.push_back(std::move(violation));
    }
  }

  [[nodiscard]] const std::vector<Violation>& entries() const { return entries_; }

 private:
  std::vector<Violation> entries_;
};

}  // namespace icelcd::sim::usb
