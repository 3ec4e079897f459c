#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace icelcd::draw {

/// Decodes up to `count` colour numbers; fewer if the codes end or go wrong before that.
///
/// GraphicsMagick and giflib both refuse code sizes and endings that browsers take.
[[nodiscard]] std::vector<std::uint8_t> decode_gif_lzw(std::string_view codes, int colour_bits,
                                                       std::size_t count);

}  // namespace icelcd::draw
