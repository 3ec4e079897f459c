#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "icelcd/timed_frame.hpp"
#include "render/renderer.hpp"

// These functions throw BadPicture.
namespace icelcd::draw {

struct Rgba {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;
  std::uint8_t alpha = 0;
};

/// How much of an animation is wanted.
enum class Extent { first_frame, all_frames };

/// Frames that are painted over each other on a canvas, and decoded one at a time.
struct Film {
  /// Takes the canvas with a frame painted on it. Returns whether to go on.
  using Viewer = std::function<bool(std::span<const Rgba> canvas, std::chrono::milliseconds delay)>;

  Size canvas;
  std::size_t frame_count = 0;
  /// From the start, each time that it is called.
  std::function<void(const Viewer&)> play;
};

/// `pixels` is what decoding all the frames takes.
void check_film_size(Size canvas, std::size_t frame_count, std::int64_t pixels);

[[nodiscard]] InkMap render_first_frame(const Film& film, const Target& target);
/// Keeps only the dots of each frame. A single one is a still, with no hold.
[[nodiscard]] std::vector<TimedFrame> render_film(const Film& film, Target target);

}  // namespace icelcd::draw
