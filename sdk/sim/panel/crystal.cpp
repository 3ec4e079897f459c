#include "panel/crystal.hpp"

#include <chrono>
#include <cmath>

#include "icelcd/error.hpp"

namespace icelcd::sim {
namespace {

using Seconds = std::chrono::duration<double>;

constexpr double slowest_scan = 64;
constexpr double fastest_scan = 70;

// Module datasheets give only these two times, from 10 % to 90 % of the change. That the curve
// between is exponential is an assumption.
constexpr Seconds rise_time = std::chrono::milliseconds{200};
constexpr Seconds fall_time = std::chrono::milliseconds{50};
constexpr double gap_at_start = 0.9;
constexpr double gap_at_end = 0.1;

/// What a span of time does to any dot.
class Response {
 public:
  explicit Response(Seconds span)
      : rise_left_(std::pow(gap_at_end / gap_at_start, span / rise_time)),
        fall_left_(std::pow(gap_at_end / gap_at_start, span / fall_time)) {}

  [[nodiscard]] double after(double darkness, bool driven) const {
    return driven ? 1 - (1 - darkness) * rise_left_ : darkness * fall_left_;
  }

 private:
  double rise_left_;
  double fall_left_;
};

Time row_time_at(double scan_rate) {
  const bool in_range = scan_rate >= slowest_scan && scan_rate <= fastest_scan;
  if (!in_range) {
    throw Error(ErrorCode::invalid_argument,
                "the simulated scan rate is out of range; give 64 to 70 Hz");
  }
  return std::chrono::round<Time>(Seconds(1 / (scan_rate * Chip::lines)));
}

}  // namespace

Crystal::Crystal(double scan_rate) : row_time_(row_time_at(scan_rate)) {}

double Crystal::darkness(int column, int row, Time now) const {
  const Row& dots = rows_[row];
  return Response(now - dots.scanned_at).after(dots.darkness[column], dots.driven[column]);
}

void Crystal::scan_next_row(const Chip& chip) {
  Row& row = rows_[next_row_];
  const Response response(next_row_due_ - row.scanned_at);
  for (int column = 0; column < Chip::columns; ++column) {
    row.darkness[column] = response.after(row.darkness[column], row.driven[column]);
    row.driven[column] = chip.glass_dot(column, next_row_);
  }
  row.scanned_at = next_row_due_;
  next_row_due_ += row_time_;
  next_row_ = (next_row_ + 1) % Chip::lines;
}

}  // namespace icelcd::sim
