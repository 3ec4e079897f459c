#pragma once

#include <optional>
#include <streambuf>

#include "render/ink_map.hpp"
#include "render/renderer.hpp"

namespace icelcd::draw {

/// Decodes the next picture, a row at a time, and leaves `input` just after it. Returns nothing if
/// there is none left. Throws BadPicture.
[[nodiscard]] std::optional<InkMap> decode_netpbm(std::streambuf& input, const Target& target);

}  // namespace icelcd::draw
