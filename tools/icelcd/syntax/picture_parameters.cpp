#include "syntax/picture_parameters.hpp"

#include "syntax/spelling.hpp"

namespace icelcd::cli {
namespace {

draw::Rotation parse_rotation(std::string_view text) {
  constexpr int quarter_turn = 90;
  constexpr int full_turn = 360;
  constexpr std::string_view degree_sign = "\u00B0";
  if (text.ends_with(degree_sign)) {
    text.remove_suffix(degree_sign.size());
  }
  const std::string word = standard_spelling(text);
  for (int degrees = -full_turn; degrees <= full_turn; degrees += quarter_turn) {
    const std::string number = std::to_string(degrees);
    if (word == number || word == "+" + number) {
      return static_cast<draw::Rotation>((degrees + full_turn) % full_turn / quarter_turn);
    }
  }
  throw UsageError("'" + std::string(text) + "' is not 0, 90, 180 or 270");
}

}  // namespace

Parameter rotation_parameter(draw::Rotation& rotation) {
  return {.name = "--rotate",
          .value_name = "DEGREES",
          .help = "Clockwise: 0, 90, 180 or 270, which is also -90 (default: 0)",
          .take = [&rotation](const std::string& text) { rotation = parse_rotation(text); },
          .suggestions = {"0", "90", "180", "270"}};
}

Parameters picture_parameters(draw::PictureOptions& options) {
  using draw::Dither;
  using draw::Fit;
  return {
      flag("--invert", "Turn a dot on for light, not for dark", options.invert),
      choice("--fit", "To the panel's shape", options.fit,
             {{"contain", Fit::contain}, {"cover", Fit::cover}, {"stretch", Fit::stretch}}),
      rotation_parameter(options.rotation),
      choice("--dither", "Grey into dots", options.dither,
             {{"auto", Dither::automatic},
              {"diffusion", Dither::diffusion},
              {"ordered", Dither::ordered},
              {"threshold", Dither::threshold}}),
      {"--threshold", "PERCENT",
       "Do not dither: dark is what is below this lightness, from 0 to 100",
       [&options](const std::string& text) {
         options.threshold = parse_percentage(text);
         options.dither = Dither::threshold;
       }},
  };
}

Parameters picture_file_parameters(draw::PictureOptions& options) {
  using draw::ArrayLayout;
  Parameters parameters = picture_parameters(options);
  parameters.push_back(choice("--layout", "Of a C array", options.layout,
                              {{"auto", ArrayLayout::automatic},
                               {"xbm", ArrayLayout::xbm},
                               {"rows", ArrayLayout::rows},
                               {"pages", ArrayLayout::pages}}));
  return parameters;
}

}  // namespace icelcd::cli
