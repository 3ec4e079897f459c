#include "render/shade_census.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace icelcd::draw {

void ShadeCensus::Shade::add(const Shade& other) {
  area += other.area;
  least_ink = std::min(least_ink, other.least_ink);
  most_ink = std::max(most_ink, other.most_ink);
  is_grey = is_grey && other.is_grey;
}

void ShadeCensus::add_row(std::span<const Pixel> row) {
  const bool is_first = row_above_.empty();
  row_above_.resize(row.size());
  for (std::size_t x = 0; x < row.size(); ++x) {
    const float ink = row[x].ink(invert_);
    const int number = std::min(static_cast<int>(ink * shade_count), shade_count - 1);
    shades_[number].add({1, ink, ink, row[x].is_grey || row[x].opacity == 0});
    if (!is_first) {
      ++follows_[index_of(row_above_[x], number)];
    }
    if (x > 0) {
      ++follows_[index_of(row_above_[x - 1], number)];  // By now that is this row's.
    }
    row_above_[x] = number;
  }
  area_ += std::ssize(row);
}

void ShadeCensus::merge(int from, int into) {
  shades_[into].add(std::exchange(shades_[from], {}));
  for (int other = 0; other < shade_count; ++other) {
    follows_[index_of(into, other)] += std::exchange(follows_[index_of(from, other)], 0);
  }
  for (int other = 0; other < shade_count; ++other) {
    follows_[index_of(other, into)] += std::exchange(follows_[index_of(other, from)], 0);
  }
}

std::int64_t ShadeCensus::contacts(int one, int other) const {
  return std::int64_t{follows_[index_of(one, other)]} + follows_[index_of(other, one)];
}

}  // namespace icelcd::draw
