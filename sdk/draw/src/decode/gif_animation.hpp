#pragma once

#include <string_view>
#include <vector>

#include "icelcd/timed_frame.hpp"
#include "render/renderer.hpp"

// Both functions throw BadPicture.
namespace icelcd::draw {

[[nodiscard]] bool is_animated_gif(std::string_view file);

/// Paints the frames over each other as a browser does, and keeps only the dots of each.
[[nodiscard]] std::vector<TimedFrame> decode_gif_animation(std::string_view file, Target target);

}  // namespace icelcd::draw
