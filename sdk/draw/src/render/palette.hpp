#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "render/flat_colours.hpp"
#include "render/pixel.hpp"

namespace icelcd::draw {

/// What kinds of pixel a picture, or all the frames of an animation, is made of.
class Palette {
 public:
  /// More make a photo or a test pattern, such as the seven colour bars.
  static constexpr std::size_t most_flat_colours = 6;

  explicit Palette(bool invert) : invert_(invert) {}

  void add_row(std::span<const Pixel> row);

  /// Counts no further than one past most_flat_colours. Transparent is a colour.
  [[nodiscard]] std::size_t colour_count() const { return colours_.size(); }
  /// If it has just two, and one is darker.
  [[nodiscard]] std::optional<Split> split_of_two_colours() const;
  /// If it is a shape on transparency, of one colour or of colours that would all be too faint to
  /// see: the opacity of the shape's inside.
  [[nodiscard]] std::optional<float> shape_opacity() const;
  /// Whether no more rows could change those answers.
  [[nodiscard]] bool is_settled() const;

 private:
  struct Range {
    float low = 1;
    float high = 0;
    std::size_t count = 0;

    void add(float value);
  };

  void add(Pixel pixel);
  [[nodiscard]] bool suits_shape(const Range& lightness) const;

  bool invert_;
  std::vector<Pixel> colours_;
  Range opacity_;
  Range solid_lightness_;
  Range visible_lightness_;
};

}  // namespace icelcd::draw
