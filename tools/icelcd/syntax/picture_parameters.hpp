#pragma once

#include "icelcd/draw/picture.hpp"
#include "syntax/parameter.hpp"

namespace icelcd::cli {

/// The options of every command that turns pictures into dots. `options` holds their defaults.
[[nodiscard]] Parameters picture_parameters(draw::PictureOptions& options);

}  // namespace icelcd::cli
