#include "render/palette.hpp"

#include <algorithm>

namespace icelcd::draw {

void Palette::Range::add(float value) {
  low = std::min(low, value);
  high = std::max(high, value);
  ++count;
}

bool Palette::suits_shape(const Range& lightness) const {
  // Lossy coding and scaling leave an icon's one colour a little uneven.
  constexpr float tolerance = 0.1F;
  constexpr float faint_ink = 0.25F;
  const float most_ink = invert_ ? lightness.high : 1 - lightness.low;
  return lightness.high - lightness.low <= tolerance || most_ink <= faint_ink;
}

void Palette::add_row(std::span<const Pixel> row) {
  if (is_settled()) {
    return;
  }
  for (const Pixel pixel : row) {
    add(pixel.opacity == 0 ? transparent_pixel : pixel);
  }
}

void Palette::add(Pixel pixel) {
  constexpr float solid = 0.95F;
  constexpr float faint = 0.25F;
  opacity_.add(pixel.opacity);
  if (pixel.opacity >= solid) {
    solid_lightness_.add(pixel.lightness);
  }
  if (pixel.opacity >= faint) {
    visible_lightness_.add(pixel.lightness);
  }

  const auto is_same = [pixel](const Pixel& known) {
    return known.lightness == pixel.lightness && known.opacity == pixel.opacity;
  };
  if (colours_.size() <= most_flat_colours && std::ranges::none_of(colours_, is_same)) {
    colours_.push_back(pixel);
  }
}

std::optional<Split> Palette::split_of_two_colours() const {
  if (colours_.size() != 2) {
    return std::nullopt;
  }
  const auto [off, on] = std::minmax({colours_.front().ink(invert_), colours_.back().ink(invert_)});
  return off < on ? std::optional(Split{off, on}) : std::nullopt;
}

std::optional<float> Palette::shape_opacity() const {
  // A soft edge may have any colour, so only the solid part counts if that is most of the shape.
  const bool is_mostly_solid = 2 * solid_lightness_.count > visible_lightness_.count;
  const Range& inside = is_mostly_solid ? solid_lightness_ : visible_lightness_;
  const bool has_outside = opacity_.low < opacity_.high / 2;
  const bool is_shape = has_outside && inside.count > 0 && suits_shape(inside);
  return is_shape ? std::optional(opacity_.high) : std::nullopt;
}

bool Palette::is_settled() const {
  return colours_.size() > most_flat_colours && !suits_shape(solid_lightness_);
}

}  // namespace icelcd::draw
