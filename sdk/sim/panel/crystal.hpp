#pragma once

#include <array>
#include <bitset>

#include "icelcd/sim/time.hpp"
#include "panel/chip.hpp"

namespace icelcd::sim {

/// The liquid crystal in front of one chip.
///
/// The rows are scanned in turn, and a dot learns what the RAM holds only as its row is reached.
/// Until the next scan it then darkens slowly, or clears four times as fast.
class Crystal {
 public:
  /// All clear. Throws Error unless the scans a second are within what modules do.
  explicit Crystal(double scan_rate);

  /// Scans the rows that fall due up to `now`, through all of which `chip` must have been as it is.
  void scan_until(Time now, const Chip& chip) {
    while (next_row_due_ <= now) {
      scan_next_row(chip);
    }
  }

  /// From 0 to 1. The rows must have been scanned until `now`.
  [[nodiscard]] double darkness(int column, int row, Time now) const;

 private:
  struct Row {
    Time scanned_at{};
    std::bitset<Chip::columns> driven;
    std::array<double, Chip::columns> darkness{};  ///< As of that scan.
  };

  void scan_next_row(const Chip& chip);

  Time row_time_;
  Time next_row_due_{};
  int next_row_ = 0;
  std::array<Row, Chip::lines> rows_{};
};

}  // namespace icelcd::sim
