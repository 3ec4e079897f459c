// The glass samples each row once a scan, and gives no sync. A short cycle that all dots share
// would beat against the scan. So a sub-frame lasts about one scan, each dot spreads its time off
// evenly round the loop, and neighbours take theirs at different moments.
#include "icelcd/grey_loop.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "icelcd/error.hpp"

namespace icelcd {
namespace {

using Seconds = std::chrono::duration<double>;

constexpr int longest_loop = 32;
/// The bridge checks and repairs the panel only while the bus is idle.
constexpr std::chrono::microseconds healing_time{1500};
/// A dot clears in 50 ms and darkens in 200 ms. Driven for a whole scan at a time, it measures a
/// little under 4.
constexpr double clearing_speed_ratio = 3.75;
// Errors are in steps between levels.
constexpr double negligible_error = 0.1;
/// Two neighbouring levels stay at least a third of a step apart.
constexpr double largest_error = 1.0 / 3;

/// In how many of a loop's sub-frames each level is on.
struct Duties {
  int length = 1;
  std::vector<int> on_count;
  double error = 0;  ///< Of the level that is furthest from its place, in steps.
};

/// Where the darkening during the time on balances the clearing during the time off.
double darkness_of(int on_count, int length) {
  return on_count / (on_count + clearing_speed_ratio * (length - on_count));
}

Duties nearest_duties(int levels, int length) {
  Duties duties{.length = length, .on_count = {}};
  for (int level = 0; level < levels; ++level) {
    const auto error_of = [&](int on_count) {
      return std::abs(darkness_of(on_count, length) * (levels - 1) - level);
    };
    int on_count = 0;
    while (on_count < length && error_of(on_count + 1) < error_of(on_count)) {
      ++on_count;
    }
    duties.on_count.push_back(on_count);
    duties.error = std::max(duties.error, error_of(on_count));
  }
  return duties;
}

Error too_few_sub_frames(int levels, std::size_t max_sub_frames) {
  int needed = 1;
  while (nearest_duties(levels, needed).error > largest_error) {
    ++needed;
  }
  return {ErrorCode::invalid_argument,
          std::to_string(levels) + " grey levels need " + std::to_string(needed) +
              " sub-frames, but only " + std::to_string(max_sub_frames) + " fit; use fewer levels"};
}

/// The shortest loop that is even enough, or else the most even.
Duties most_even_duties(int levels, std::size_t max_sub_frames) {
  const auto longest = static_cast<int>(std::min<std::size_t>(max_sub_frames, longest_loop));
  Duties best = nearest_duties(levels, 1);
  for (int length = 2; length <= longest && best.error > negligible_error; ++length) {
    if (Duties duties = nearest_duties(levels, length); duties.error < best.error) {
      best = std::move(duties);
    }
  }
  if (best.length > longest || best.error > largest_error) {
    throw too_few_sub_frames(levels, max_sub_frames);
  }
  return best;
}

std::chrono::nanoseconds hold_for(const GreyOptions& options) {
  const int max_rate = options.max_rate();
  if (max_rate < GreyOptions::min_rate) {
    throw Error(ErrorCode::invalid_argument, "grey needs " + std::to_string(GreyOptions::min_rate) +
                                                 " sub-frames a second, but the bus manages only " +
                                                 std::to_string(max_rate) +
                                                 "; shorten the pace, or do without grey");
  }
  const bool in_range = options.rate >= GreyOptions::min_rate && options.rate <= max_rate;
  if (!in_range) {
    throw Error(ErrorCode::invalid_argument, "the grey rate is out of range for this bus; give " +
                                                 std::to_string(GreyOptions::min_rate) + " to " +
                                                 std::to_string(max_rate) + " Hz");
  }
  return std::chrono::round<std::chrono::nanoseconds>(Seconds(1 / options.rate));
}

// Steps of the plastic number's first two inverse powers (Roberts's R2 sequence) give any small
// patch an even share of all phases.
int phase_at(int x, int y, int length) {
  constexpr double step_across = 0.7548776662;
  constexpr double step_down = 0.5698402910;
  const double turns = x * step_across + y * step_down;
  return static_cast<int>((turns - std::floor(turns)) * length);
}

}  // namespace

int GreyOptions::max_rate() const noexcept {
  const auto shortest_hold = std::max(draw_time, std::chrono::nanoseconds::zero()) + healing_time;
  return static_cast<int>(std::chrono::seconds(1) / shortest_hold);
}

std::vector<TimedFrame> grey_loop(const GreyFrame& picture, std::size_t max_sub_frames,
                                  const GreyOptions& options) {
  const TimedFrame blank{Frame(picture.width(), picture.height()), hold_for(options)};
  const Duties duties = most_even_duties(picture.levels(), max_sub_frames);

  std::vector<TimedFrame> loop(duties.length, blank);
  for (int y = 0; y < picture.height(); ++y) {
    for (int x = 0; x < picture.width(); ++x) {
      const int on_count = duties.on_count[picture.get(x, y)];
      int credit = phase_at(x, y, duties.length);
      for (TimedFrame& sub_frame : loop) {
        credit += on_count;
        sub_frame.frame.set(x, y, credit >= duties.length);
        credit %= duties.length;
      }
    }
  }
  return loop;
}

}  // namespace icelcd
