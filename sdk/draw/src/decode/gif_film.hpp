#pragma once

#include <string_view>

#include "decode/film.hpp"

namespace icelcd::draw {

/// Paints the frames over each other as a browser does. Of a damaged file it plays what there is,
/// with a note; if the caller takes no notes, it throws BadPicture instead.
/// The file and the target must outlive the film.
[[nodiscard]] Film open_gif_film(std::string_view file, Extent extent, const Target& target);

}  // namespace icelcd::draw
