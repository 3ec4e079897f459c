#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "render/pixel.hpp"

namespace icelcd::draw {

/// How much of a picture has each shade of ink, and which shades touch. They are numbered from
/// blank to full.
class ShadeCensus {
 public:
  static constexpr int shade_count = 256;

  struct Shade {
    std::int64_t area = 0;
    float least_ink = 1;
    float most_ink = 0;
    bool is_grey = true;

    void add(const Shade& other);
  };

  explicit ShadeCensus(bool invert) : invert_(invert) {}

  void add_row(std::span<const Pixel> row);
  /// Counts all that was `from` as `into`.
  void merge(int from, int into);

  [[nodiscard]] std::int64_t area() const { return area_; }
  [[nodiscard]] const Shade& shade(int number) const { return shades_[number]; }
  /// How often the two lie side by side, or one above the other.
  [[nodiscard]] std::int64_t contacts(int one, int other) const;

 private:
  [[nodiscard]] static std::size_t index_of(int first, int second) {
    return static_cast<std::size_t>(first) * shade_count + second;
  }

  bool invert_;
  std::int64_t area_ = 0;
  std::array<Shade, shade_count> shades_{};
  /// How often the second shade lies to the right of the first, or below it.
  std::vector<std::uint32_t> follows_ = std::vector<std::uint32_t>(index_of(shade_count, 0));
  std::vector<int> row_above_;
};

}  // namespace icelcd::draw
