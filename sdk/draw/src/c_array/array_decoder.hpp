#pragma once

#include <string_view>

#include "render/ink_map.hpp"
#include "render/target.hpp"

namespace icelcd::draw {

/// Decodes a picture that is kept as C source, with a bit for each dot: an X bitmap, or what a
/// converter writes for a display library. Throws BadPicture.
[[nodiscard]] InkMap decode_c_array(std::string_view text, const Target& target);

}  // namespace icelcd::draw
