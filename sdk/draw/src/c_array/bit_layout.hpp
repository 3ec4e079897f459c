#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "render/size.hpp"

namespace icelcd::draw {

/// How bytes hold dots.
struct BitLayout {
  /// A byte is eight dots of a column, not of a row.
  bool is_upright = false;
  bool starts_at_highest_bit = false;
  /// The next byte lies below, not to the right.
  bool runs_down = false;

  /// With the spare dots that fill its last bytes.
  [[nodiscard]] Size padded(Size size) const;
  [[nodiscard]] std::size_t byte_count(Size size) const;
};

/// Bytes, taken as a picture. There must be as many as its layout and size need.
struct Bitmap {
  std::span<const std::uint16_t> bytes;
  BitLayout layout;
  Size size;

  [[nodiscard]] bool is_on(int x, int y) const;
};

/// How many bits it takes to write the dots down when each is foretold from its neighbours. Bytes
/// that are taken in the wrong layout need more, be they line art or a dithered photo.
[[nodiscard]] double disorder_of(const Bitmap& bitmap);

}  // namespace icelcd::draw
