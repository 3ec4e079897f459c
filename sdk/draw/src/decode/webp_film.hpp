#pragma once

#include <string_view>

#include "decode/film.hpp"

namespace icelcd::draw {

[[nodiscard]] bool is_animated_webp(std::string_view file);
/// The file must outlive the film. Throws BadPicture.
[[nodiscard]] Film open_webp_film(std::string_view file, Extent extent);

}  // namespace icelcd::draw
