#include "render/renderer.hpp"

#include <algorithm>

#include "render/contrast.hpp"
#include "render/dither.hpp"

namespace icelcd::draw {
namespace {

// A video that fades out passes through frames of two nearly equal shades. Shown as on and off,
// they would flash.
constexpr float min_two_colour_contrast_in_video = 0.1F;

Frame centred_in_frame(const InkMap& dots, Size frame_size) {
  const auto [width, height] = dots.size();
  const int left = (frame_size.width - width) / 2;
  const int top = (frame_size.height - height) / 2;
  Frame frame(frame_size.width, frame_size.height);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      if (dots.at(x, y) != 0) {
        frame.set(left + x, top + y);
      }
    }
  }
  return frame;
}

}  // namespace

void check_frame_size(Size size) {
  // Frame owns the rule and its message.
  [[maybe_unused]] const Frame frame(size.width, size.height);
}

// The picture is scaled as it is stored, and turned upright afterwards, when it is small.
Renderer::Renderer(Size source, const Target& target, Orientation orientation)
    : target_(target),
      orientation_(orientation.rotated(target.options.rotation)),
      scaler_(source, orientation_.apply(target.size), target.options.fit),
      ink_row_(source.width) {}

void Renderer::add_row(std::span<const Pixel> row) {
  const bool invert = target_.options.invert;
  std::ranges::transform(row, ink_row_.begin(), [invert](Pixel pixel) {
    return pixel.opacity * (invert ? pixel.lightness : 1 - pixel.lightness);
  });
  scaler_.add_row(ink_row_);
}

Frame Renderer::finish() const {
  InkMap ink = orientation_.apply(scaler_.result());
  // After blending, rounding errors could pass for a second colour.
  if (!scaler_.blends()) {
    separate_two_colours(ink, target_.is_video ? min_two_colour_contrast_in_video : 0);
  } else if (target_.options.dither == Dither::diffusion && !target_.is_video) {
    stretch_contrast(ink);
  }
  dither(ink, target_.options.dither);
  return centred_in_frame(ink, target_.size);
}

}  // namespace icelcd::draw
