#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace icelcd {

/// A picture of dots that are on (dark) or off, with (0, 0) at the top left.
///
/// It is stored as the chips store it: a page is 8 rows, and a byte is one column of a page with
/// bit 0 on top.
class Frame {
 public:
  static constexpr int page_height = 8;
  static constexpr int max_side = 4096;

  /// All dots off. Throws Error unless both sides are from 1 to max_side.
  Frame(int width, int height);

  [[nodiscard]] int width() const noexcept { return width_; }
  [[nodiscard]] int height() const noexcept { return height_; }

  /// A dot outside the frame is off.
  [[nodiscard]] bool get(int x, int y) const noexcept;
  /// A dot outside the frame is ignored.
  void set(int x, int y, bool on = true) noexcept;
  void fill(bool on) noexcept;
  void invert() noexcept;

  /// Page after page, width() bytes each. Bits below the last row are no part of the picture.
  [[nodiscard]] std::span<std::uint8_t> bytes() noexcept { return bytes_; }
  [[nodiscard]] std::span<const std::uint8_t> bytes() const noexcept { return bytes_; }

  friend bool operator==(const Frame& left, const Frame& right) noexcept;

 private:
  [[nodiscard]] bool contains(int x, int y) const noexcept;
  [[nodiscard]] std::size_t index_of(int x, int y) const noexcept;
  void clear_padding() noexcept;

  int width_;
  int height_;
  std::vector<std::uint8_t> bytes_;
};

/// The bytes of a raw PBM file (P4), in which 1 is a dot that is on.
[[nodiscard]] std::string to_pbm(const Frame& frame);

}  // namespace icelcd
