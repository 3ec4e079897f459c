#include "c_array/bit_layout.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <climits>
#include <cmath>
#include <iterator>

namespace icelcd::draw {
namespace {

int whole_bytes(int dots) {
  return (dots + CHAR_BIT - 1) / CHAR_BIT;
}

struct Offset {
  int x;
  int y;
};

// The last two are in step with the pattern of an ordered dither.
constexpr std::array<Offset, 8> neighbours = {
    {{-1, 0}, {0, -1}, {-1, -1}, {1, -1}, {-2, 0}, {0, -2}, {-4, 0}, {0, -4}}};

/// Learns, for each pattern of the neighbours, how often the dot is on.
class Foreteller {
 public:
  // Small pictures teach little, so it starts out expecting a dot to be like its nearest two.
  Foreteller() {
    constexpr double least_weight = 0.3;
    for (unsigned pattern = 0; pattern < counts_.size(); ++pattern) {
      const int nearest_on = std::popcount(pattern & 3U);
      counts_[pattern] = {least_weight + (2 - nearest_on), least_weight + nearest_on};
    }
  }

  /// In bits.
  double surprise_at(bool is_on, unsigned pattern) {
    std::array<double, 2>& counts = counts_[pattern];
    double& count = counts[is_on ? 1 : 0];
    const double surprise = -std::log2(count / (counts[0] + counts[1]));
    ++count;
    return surprise;
  }

 private:
  std::array<std::array<double, 2>, 1U << neighbours.size()> counts_{};
};

}  // namespace

Size BitLayout::padded(Size size) const {
  (is_upright ? size.height : size.width) =
      whole_bytes(is_upright ? size.height : size.width) * CHAR_BIT;
  return size;
}

std::size_t BitLayout::byte_count(Size size) const {
  return padded(size).area() / CHAR_BIT;
}

bool Bitmap::is_on(int x, int y) const {
  const std::size_t column = layout.is_upright ? x : x / CHAR_BIT;
  const std::size_t row = layout.is_upright ? y / CHAR_BIT : y;
  const int columns = layout.is_upright ? size.width : whole_bytes(size.width);
  const int rows = layout.is_upright ? whole_bytes(size.height) : size.height;
  const int place = (layout.is_upright ? y : x) % CHAR_BIT;
  const int bit = layout.starts_at_highest_bit ? CHAR_BIT - 1 - place : place;
  return ((bytes[layout.runs_down ? column * rows + row : row * columns + column] >> bit) & 1) != 0;
}

// The spare dots count too, or a layout could gain by hiding ink in them.
double disorder_of(const Bitmap& bitmap) {
  constexpr std::int64_t enough_dots = 1'000'000;
  const Size size = bitmap.layout.padded(bitmap.size);
  const std::int64_t dots = std::min(size.area(), enough_dots);
  const auto is_dark = [](std::uint16_t byte) { return std::popcount(byte) > CHAR_BIT / 2; };
  const bool ground_is_on =
      2 * std::ranges::count_if(bitmap.bytes, is_dark) > std::ssize(bitmap.bytes);

  Foreteller foreteller;
  double bits = 0;
  for (int index = 0; index < dots; ++index) {
    const int x = index % size.width;
    const int y = index / size.width;
    unsigned pattern = 0;
    for (std::size_t which = 0; which < neighbours.size(); ++which) {
      const int near_x = x + neighbours[which].x;
      const int near_y = y + neighbours[which].y;
      const bool is_inside = near_x >= 0 && near_x < size.width && near_y >= 0;
      const bool is_on = is_inside ? bitmap.is_on(near_x, near_y) : ground_is_on;
      pattern |= static_cast<unsigned>(is_on) << which;
    }
    bits += foreteller.surprise_at(bitmap.is_on(x, y), pattern);
  }
  return bits;
}

}  // namespace icelcd::draw
