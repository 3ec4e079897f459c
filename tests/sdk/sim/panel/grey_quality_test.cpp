// Plays grey loops to the model's crystal, with no bridge in between, and measures what is seen.
// The hidden case "[figures]" prints the tables of docs/grey.md.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <span>

#include "icelcd/grey_loop.hpp"
#include "panel/crystal.hpp"
#include "support/catch.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

using Loop = std::vector<TimedFrame>;

/// Each level fills a square of this many dots a side, which the eye is taken to blend.
constexpr int patch_side = 8;
constexpr sim::Time settling_time = 500ms;
constexpr sim::Time watching_time = 1500ms;
constexpr sim::Time between_looks = 7ms;
/// The eye is taken to blend this many looks too: 49 ms.
constexpr std::size_t looks_blended = 7;

/// Each is the worst over all levels and scan rates.
struct Quality {
  double unevenness = 0;    ///< How far a level's mean darkness is from its place, in steps.
  double patch_ripple = 0;  ///< Peak to peak, of a patch's darkness as the eye blends it.
  double dot_ripple = 0;    ///< The standard deviation of a dot's darkness, unblended.
};

GreyFrame row_of_patches(int levels) {
  GreyFrame picture(levels * patch_side, patch_side, levels);
  for (int y = 0; y < picture.height(); ++y) {
    for (int x = 0; x < picture.width(); ++x) {
      picture.set(x, y, x / patch_side);
    }
  }
  return picture;
}

/// A chip whose first page is rewritten in no time as each sub-frame falls due.
class Player {
 public:
  Player(Loop loop, double scan_rate) : loop_(std::move(loop)), crystal_(scan_rate) {
    chip_.execute({}, 0x3F);
    chip_.execute({}, 0xB8);
  }

  void run_until(sim::Time now) {
    while (due_ <= now) {
      crystal_.scan_until(due_, chip_);
      const TimedFrame& sub_frame = loop_[played_++ % loop_.size()];
      chip_.execute(due_, 0x40);
      for (const std::uint8_t byte : sub_frame.frame.bytes()) {
        chip_.write_data(due_, byte);
      }
      due_ += sub_frame.hold;
    }
    crystal_.scan_until(now, chip_);
  }

  [[nodiscard]] const sim::Crystal& crystal() const { return crystal_; }

 private:
  Loop loop_;
  std::mt19937 noise_;
  sim::Chip chip_{std::nullopt, noise_};
  sim::Crystal crystal_;
  std::size_t played_ = 0;
  /// The worst case for a rate that matches the scan: the change falls among the patch's rows.
  sim::Time due_ = 1ms;
};

/// The looks at one level.
class Patch {
 public:
  void look(const sim::Crystal& crystal, int level, sim::Time now) {
    constexpr int dots = patch_side * patch_side;
    double& mean = means_.emplace_back();
    for (int dot = 0; dot < dots; ++dot) {
      const int column = level * patch_side + dot % patch_side;
      const double darkness = crystal.darkness(column, dot / patch_side, now);
      mean += darkness / dots;
      sum_of_squares_ += darkness * darkness / dots;
    }
  }

  [[nodiscard]] double mean() const { return mean_of(means_); }

  [[nodiscard]] double dot_ripple() const {
    const double mean_square = sum_of_squares_ / static_cast<double>(means_.size());
    return std::sqrt(std::max(mean_square - mean() * mean(), 0.0));
  }

  [[nodiscard]] double ripple() const {
    std::vector<double> blends;
    for (std::size_t first = 0; first + looks_blended <= means_.size(); ++first) {
      blends.push_back(mean_of(std::span(means_).subspan(first, looks_blended)));
    }
    return std::ranges::max(blends) - std::ranges::min(blends);
  }

 private:
  static double mean_of(std::span<const double> values) {
    return std::reduce(values.begin(), values.end()) / static_cast<double>(values.size());
  }

  std::vector<double> means_;
  double sum_of_squares_ = 0;
};

Quality measure(const Loop& loop, int levels) {
  Quality worst;
  for (int half_hertz = 2 * 64; half_hertz <= 2 * 70; ++half_hertz) {
    Player player(loop, half_hertz / 2.0);
    std::vector<Patch> patches(levels);
    for (sim::Time now = settling_time; now < settling_time + watching_time; now += between_looks) {
      player.run_until(now);
      for (int level = 0; level < levels; ++level) {
        patches[level].look(player.crystal(), level, now);
      }
    }
    for (int level = 0; level < levels; ++level) {
      const Patch& patch = patches[level];
      worst.unevenness = std::max(worst.unevenness, std::abs(patch.mean() * (levels - 1) - level));
      worst.patch_ripple = std::max(worst.patch_ripple, patch.ripple());
      worst.dot_ripple = std::max(worst.dot_ripple, patch.dot_ripple());
    }
  }
  return worst;
}

Loop spread_loop(int levels, double rate = GreyOptions::default_rate, std::size_t limit = 32) {
  return grey_loop(row_of_patches(levels), limit, {.rate = rate});
}

/// Level N is on in the first N sub-frames, for all its dots at once.
Loop naive_loop(int levels, double rate) {
  const GreyFrame picture = row_of_patches(levels);
  const std::chrono::nanoseconds hold(std::lround(1e9 / rate));
  Loop loop(levels - 1, {Frame(picture.width(), picture.height()), hold});
  for (int number = 0; number < levels - 1; ++number) {
    for (int y = 0; y < picture.height(); ++y) {
      for (int x = 0; x < picture.width(); ++x) {
        loop[number].frame.set(x, y, number < picture.get(x, y));
      }
    }
  }
  return loop;
}

TEST_CASE("grey is even and steady at any scan rate") {
  const int levels = GENERATE(3, 4, 5, 6, 7, 8);
  CAPTURE(levels);
  const Quality quality = measure(spread_loop(levels), levels);
  CHECK(quality.unevenness < 0.25);
  CHECK(quality.patch_ripple < 0.06);
  CHECK(quality.dot_ripple < 0.15);
}

TEST_CASE("four levels stay apart in the seven sub-frames of a small FIFO") {
  CHECK(measure(spread_loop(4, GreyOptions::default_rate, 7), 4).unevenness < 0.25);
}

TEST_CASE("the default rate gives steadier dots than a slower or a faster one") {
  const double at_default = measure(spread_loop(4), 4).dot_ripple;
  for (const double rate : {50, 80, 100, 150}) {
    CAPTURE(rate);
    CHECK(at_default < measure(spread_loop(4, rate), 4).dot_ripple);
  }
}

TEST_CASE("the naive cycle is uneven, and beats against the scan") {
  const Quality quality = measure(naive_loop(4, GENERATE(67, 100, 200)), 4);
  CHECK(quality.unevenness > 0.6);
  CHECK(quality.patch_ripple > 0.08);
}

void print_row(const char* method, const Loop& loop, int levels) {
  const Quality quality = measure(loop, levels);
  const double rate = std::chrono::duration<double>(1s) / loop.front().hold;
  std::printf("| %s | %d | %zu | %.0f | %.2f | %.3f | %.3f |\n", method, levels, loop.size(), rate,
              quality.unevenness, quality.patch_ripple, quality.dot_ripple);
}

TEST_CASE("the figures of grey", "[.][figures]") {
  for (int levels = 3; levels <= GreyFrame::max_levels; ++levels) {
    print_row("Default", spread_loop(levels), levels);
  }
  print_row("Small FIFO", spread_loop(4, GreyOptions::default_rate, 7), 4);
  for (const double rate : {30, 50, 60, 64, 70, 80, 100, 134, 158}) {
    print_row("Other rate", spread_loop(4, rate), 4);
  }
  for (const double rate : {67, 100, 150, 200}) {
    print_row("Naive", naive_loop(4, rate), 4);
  }
}

}  // namespace
}  // namespace icelcd::test
