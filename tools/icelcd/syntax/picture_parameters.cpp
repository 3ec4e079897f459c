#include "syntax/picture_parameters.hpp"

namespace icelcd::cli {

Parameters picture_parameters(draw::PictureOptions& options) {
  using draw::Dither;
  using draw::Fit;
  return {
      flag("--invert", "Turn a dot on for light, not for dark", options.invert),
      choice("--fit", "To the panel's shape", options.fit,
             {{"contain", Fit::contain}, {"cover", Fit::cover}, {"stretch", Fit::stretch}}),
      choice("--dither", "Grey into dots", options.dither,
             {{"diffusion", Dither::diffusion},
              {"ordered", Dither::ordered},
              {"threshold", Dither::threshold}}),
  };
}

}  // namespace icelcd::cli
