#include "render/renderer.hpp"

#include <algorithm>
#include <vector>

#include "render/contrast.hpp"
#include "render/dither.hpp"
#include "render/edges.hpp"
#include "render/scaler.hpp"

namespace icelcd::draw {
namespace {

// A video that fades out passes through frames of two nearly equal shades. Shown as on and off,
// they would flash.
constexpr float min_two_colour_contrast_in_video = 0.1F;
// Just under a half, so that a thin line which straddles two pixels stays.
constexpr float outline_ink = 0.45F;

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

// An option that names a way to dither is the way to overrule the split.
bool may_split(const Target& target) {
  return target.levels == 2 && target.options.dither == Dither::automatic;
}

/// The part of the frame that the picture is to fill.
Size box_for(Size source, Size frame, Fit fit, const Treatment& treatment) {
  const int factor = std::min(frame.width / source.width, frame.height / source.height);
  if (!treatment.enlarges_by_whole_numbers || fit != Fit::contain || factor == 0) {
    return frame;
  }
  return {source.width * factor, source.height * factor};
}

void to_ink(std::span<const Pixel> row, std::span<float> ink, const Treatment& treatment,
            bool invert) {
  if (const std::optional<float> inside = treatment.shape_opacity) {
    std::ranges::transform(row, ink.begin(), [=](Pixel pixel) { return pixel.opacity / *inside; });
    return;
  }
  std::ranges::transform(row, ink.begin(), [invert](Pixel pixel) { return pixel.ink(invert); });
  if (const std::optional<Split> split = treatment.split) {
    std::ranges::transform(ink, ink.begin(), [=](float value) { return split->apply(value); });
  }
}

void to_levels(InkMap& ink, bool is_blended, const Target& target, bool invert) {
  const Dither method = method_for(target);
  // After blending, rounding errors could pass for a second colour.
  if (!is_blended) {
    if (target.levels == 2) {
      separate_two_colours(ink, target.is_video ? min_two_colour_contrast_in_video : 0);
    }
  } else if (method == Dither::diffusion && !target.is_video) {
    stretch_contrast(ink);
  }
  const double threshold = target.options.threshold;
  dither(ink, target.levels, method, static_cast<float>(invert ? threshold : 1 - threshold));
}

bool is_soft_edged_shape(const Picture& picture, float inside, const Target& target) {
  if (picture.size.area() >= target.size.area()) {
    return false;  // It will not be enlarged.
  }
  ShadeCensus census(/*invert=*/false);
  std::vector<Pixel> in_black(picture.size.width);
  picture.read_rows([&](std::span<const Pixel> row) {
    std::ranges::transform(row, in_black.begin(), [inside](Pixel pixel) {
      return Pixel{.opacity = pixel.opacity / inside};
    });
    census.add_row(in_black);
  });
  const Edges edges = edges_of(census, {});
  return edges == Edges::soft || edges == Edges::nearly_hard;
}

// Line art with nearly hard edges hardly frays, and repeating its pixels keeps every one.
void set_split(Treatment& treatment, const Split& split, const ShadeCensus& census) {
  treatment.split = split;
  treatment.sharpens_when_enlarged = edges_of(census, split) == Edges::soft;
}

}  // namespace

InkMap render_still(const Picture& picture, const Target& target) {
  Palette palette(target.options.invert);
  std::optional<ShadeCensus> census;
  if (may_split(target)) {
    census.emplace(target.options.invert);
  }
  picture.read_rows([&](std::span<const Pixel> row) {
    palette.add_row(row);
    if (census) {
      census->add_row(row);
    }
  });

  Treatment treatment{.shape_opacity = palette.shape_opacity()};
  if (census && treatment.shape_opacity) {
    treatment.sharpens_when_enlarged =
        is_soft_edged_shape(picture, *treatment.shape_opacity, target);
  } else if (census) {
    // Two colours of different hues may be too alike in lightness for the census.
    treatment.split = palette.split_of_two_colours();
    if (const std::optional<Split> split = split_flat_colours(*census)) {
      set_split(treatment, *split, *census);
    }
  }
  const bool has_hard_edges = palette.colour_count() <= Palette::most_flat_colours;
  treatment.enlarges_by_whole_numbers =
      palette.colour_count() == 2 || (treatment.split && has_hard_edges);
  return render_as(picture, target, treatment);
}

InkMap render_frame(const Picture& picture, const Target& target, Treatment shared) {
  if (may_split(target) && shared.shape_opacity) {
    shared.sharpens_when_enlarged = is_soft_edged_shape(picture, *shared.shape_opacity, target);
  } else if (may_split(target)) {
    ShadeCensus census(target.options.invert);
    picture.read_rows([&](std::span<const Pixel> row) { census.add_row(row); });
    const std::optional<Split> split = split_flat_colours(census);
    if (split && split->on - split->off > min_two_colour_contrast_in_video) {
      set_split(shared, *split, census);
    }
  }
  return render_as(picture, target, shared);
}

// The picture is scaled as it is stored, and turned upright afterwards, when it is small.
InkMap render_as(const Picture& picture, const Target& target, const Treatment& treatment) {
  const PictureOptions& options = target.options;
  const Orientation orientation = picture.orientation.rotated(options.rotation);
  const Size box = box_for(picture.size, orientation.apply(target.size), options.fit, treatment);
  // A shape has no colour to invert, so it swaps with all that is round it instead.
  const bool inverts_colours = options.invert && !treatment.shape_opacity;

  const bool sharpens =
      treatment.sharpens_when_enlarged && Scaler::enlarges(picture.size, box, options.fit);

  Scaler scaler(picture.size, box, options.fit,
                sharpens ? Scaler::Enlarging::smoothly : Scaler::Enlarging::by_repeating);
  std::vector<float> ink_row(picture.size.width);
  picture.read_rows([&](std::span<const Pixel> row) {
    to_ink(row, ink_row, treatment, inverts_colours);
    scaler.add_row(ink_row);
  });

  InkMap ink = orientation.apply(scaler.result());
  if (sharpens) {
    dither(ink, target.levels, Dither::threshold, outline_ink);
  } else {
    to_levels(ink, scaler.blends(), target, inverts_colours);
  }
  InkMap frame = centred_in_frame(ink, target.size);
  if (options.invert && treatment.shape_opacity) {
    for (float& level : frame.values()) {
      level = static_cast<float>(target.levels - 1) - level;
    }
  }
  return frame;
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

}  // namespace icelcd::draw
