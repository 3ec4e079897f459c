#pragma once

#include <optional>
#include <streambuf>
#include <string>

#include "render/ink_map.hpp"
#include "render/renderer.hpp"

namespace icelcd::draw {

/// Decodes the first picture of a file. Throws BadPicture.
[[nodiscard]] InkMap decode_netpbm_still(std::string file, const Target& target);

/// Decodes the next picture, a row at a time, and leaves `input` just after it. Returns nothing if
/// there is none left. Throws BadPicture.
[[nodiscard]] std::optional<InkMap> decode_netpbm_frame(std::streambuf& input,
                                                        const Target& target);

}  // namespace icelcd::draw
