#pragma once

#include <string_view>

#include "render/ink_map.hpp"
#include "render/renderer.hpp"

namespace icelcd::draw {

/// Decodes an X bitmap, also one that was edited as the C source that it is: with comments, other
/// spacing, or a declaration such as `const uint8_t logo[] PROGMEM`. Throws BadPicture.
[[nodiscard]] InkMap decode_xbm(std::string_view text, const Target& target);

}  // namespace icelcd::draw
