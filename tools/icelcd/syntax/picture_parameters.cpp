#include "syntax/picture_parameters.hpp"

namespace icelcd::cli {

Parameters picture_parameters(draw::PictureOptions& options) {
  using draw::Dither;
  using draw::Fit;
  using draw::Rotation;
  return {
      flag("--invert", "Turn a dot on for light, not for dark", options.invert),
      choice("--fit", "To the panel's shape", options.fit,
             {{"contain", Fit::contain}, {"cover", Fit::cover}, {"stretch", Fit::stretch}}),
      choice("--rotate", "Degrees clockwise", options.rotation,
             {{"0", Rotation::none},
              {"90", Rotation::by_90},
              {"180", Rotation::by_180},
              {"270", Rotation::by_270}}),
      choice("--dither", "Grey into dots", options.dither,
             {{"auto", Dither::automatic},
              {"diffusion", Dither::diffusion},
              {"ordered", Dither::ordered},
              {"threshold", Dither::threshold}}),
      {"--threshold", "PERCENT",
       "Do not dither: dark is what is below this lightness, from 0 to 100",
       [&options](const std::string& text) {
         constexpr int white = 100;
         options.threshold = parse_decimal(text, 0, white) / white;
         options.dither = Dither::threshold;
       }},
  };
}

}  // namespace icelcd::cli
