#pragma once

#include "icelcd/draw/picture.hpp"
#include "syntax/parameter.hpp"

namespace icelcd::cli {

/// The options of every command that turns pictures into dots. `options` holds their defaults.
[[nodiscard]] Parameters picture_parameters(draw::PictureOptions& options);
/// Those, and the ones for formats that no stream has.
[[nodiscard]] Parameters picture_file_parameters(draw::PictureOptions& options);
[[nodiscard]] Parameter rotation_parameter(draw::Rotation& rotation);

}  // namespace icelcd::cli
