#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace icelcd {

/// A picture whose dots have levels from 0 (off) to levels() - 1 (on), with (0, 0) at the top left.
/// grey_loop() turns it into frames that a panel can show.
class GreyFrame {
 public:
  static constexpr int min_levels = 2;
  static constexpr int max_levels = 8;

  /// All dots off. Throws Error for a size that a Frame cannot have, or levels out of range.
  GreyFrame(int width, int height, int levels);

  [[nodiscard]] int width() const noexcept { return width_; }
  [[nodiscard]] int height() const noexcept { return height_; }
  [[nodiscard]] int levels() const noexcept { return levels_; }

  /// A dot outside the frame is off.
  [[nodiscard]] int get(int x, int y) const noexcept;
  /// A dot outside the frame is ignored, and a level out of range is clamped.
  void set(int x, int y, int level) noexcept;

  friend bool operator==(const GreyFrame&, const GreyFrame&) = default;

 private:
  [[nodiscard]] bool contains(int x, int y) const noexcept;
  [[nodiscard]] std::size_t index_of(int x, int y) const noexcept;

  int width_;
  int height_;
  int levels_;
  std::vector<std::uint8_t> dots_;
};

}  // namespace icelcd
