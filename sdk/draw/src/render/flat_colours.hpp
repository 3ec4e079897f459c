#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "render/pixel.hpp"

namespace icelcd::draw {

/// The inks on either side of the gap between a picture's light colours and its dark ones.
struct Split {
  float off = 0;
  float on = 1;

  /// What lies between the two is a soft edge, and stays one.
  [[nodiscard]] float apply(float ink) const {
    return std::clamp((ink - off) / (on - off), 0.0F, 1.0F);
  }
};

/// Tells a picture of a few flat colours from a photo, a gradient or a grey test card, by how much
/// there is of each shade and by which shades touch.
class FlatColours {
 public:
  explicit FlatColours(bool invert) : invert_(invert) {}

  void add_row(std::span<const Pixel> row);

  /// Nothing unless it is such a picture.
  [[nodiscard]] std::optional<Split> split() const;

 private:
  static constexpr int shade_count = 256;

  struct Shade {
    std::int64_t area = 0;
    float least_ink = 1;
    float most_ink = 0;
    bool is_grey = true;
  };

  /// Numbers of shades, in rising order.
  using Shades = std::vector<int>;

  [[nodiscard]] std::int64_t contacts(int one, int other) const;
  [[nodiscard]] Shades shades_covering(double share) const;
  [[nodiscard]] bool are_flat(const Shades& main) const;
  [[nodiscard]] bool form_scale(const Shades& main) const;
  [[nodiscard]] bool rest_are_edges(const Shades& main, int gap) const;

  bool invert_;
  std::int64_t area_ = 0;
  std::array<Shade, shade_count> shades_{};
  /// How often each shade lies to the right of, or below, each other.
  std::vector<std::uint32_t> follows_ =
      std::vector<std::uint32_t>(std::size_t{shade_count} * shade_count);
  std::vector<int> row_above_;
};

}  // namespace icelcd::draw
