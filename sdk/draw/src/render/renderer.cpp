#include "render/renderer.hpp"

#include <algorithm>

#include "icelcd/error.hpp"
#include "render/contrast.hpp"
#include "render/dither.hpp"

namespace icelcd::draw {
namespace {

// A video that fades out passes through frames of two nearly equal shades. Shown as on and off,
// they would flash.
constexpr float min_two_colour_contrast_in_video = 0.1F;

InkMap centred_in_frame(const InkMap& dots, Size frame_size) {
  const auto [width, height] = dots.size();
  const int left = (frame_size.width - width) / 2;
  const int top = (frame_size.height - height) / 2;
  InkMap frame(frame_size);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      frame.at(left + x, top + y) = dots.at(x, y);
    }
  }
  return frame;
}

Dither method_for(const Target& target) {
  if (target.options.dither != Dither::automatic) {
    return target.options.dither;
  }
  return target.is_video ? Dither::ordered : Dither::diffusion;
}

float ink_at_threshold(const PictureOptions& options) {
  return static_cast<float>(options.invert ? options.threshold : 1 - options.threshold);
}

}  // namespace

void check_target(const Target& target) {
  // Frame owns the rule and its message.
  [[maybe_unused]] const Frame frame(target.size.width, target.size.height);
  const bool in_range = target.options.threshold >= 0 && target.options.threshold <= 1;
  if (!in_range) {
    throw Error(ErrorCode::invalid_argument, "the threshold is out of range; give 0 to 1");
  }
}

Frame to_frame(const InkMap& levels) {
  Frame frame(levels.size().width, levels.size().height);
  for (int y = 0; y < frame.height(); ++y) {
    for (int x = 0; x < frame.width(); ++x) {
      if (levels.at(x, y) != 0) {
        frame.set(x, y);
      }
    }
  }
  return frame;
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

InkMap Renderer::finish() const {
  const Dither method = method_for(target_);
  InkMap ink = orientation_.apply(scaler_.result());
  // After blending, rounding errors could pass for a second colour.
  if (!scaler_.blends()) {
    if (target_.levels == 2) {
      separate_two_colours(ink, target_.is_video ? min_two_colour_contrast_in_video : 0);
    }
  } else if (method == Dither::diffusion && !target_.is_video) {
    stretch_contrast(ink);
  }
  dither(ink, target_.levels, method, ink_at_threshold(target_.options));
  return centred_in_frame(ink, target_.size);
}

}  // namespace icelcd::draw
