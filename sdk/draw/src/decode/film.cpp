#include "decode/film.hpp"

#include <algorithm>
#include <string>

#include "decode/bad_picture.hpp"
#include "decode/limits.hpp"

namespace icelcd::draw {
namespace {

// By way of 16 bits, as GraphicsMagick gives the other formats, so that the rounding is the same.
Pixel pixel_of_rgba(Rgba colour) {
  constexpr float full_scale = UINT16_MAX;
  const auto widened = [](std::uint8_t value) {
    return full_scale / UINT8_MAX * static_cast<float>(value);
  };
  const float transparency = (full_scale - widened(colour.alpha)) / full_scale;
  return pixel_of(widened(colour.red), widened(colour.green), widened(colour.blue), full_scale,
                  1 - transparency);
}

Picture picture_of(std::span<const Rgba> canvas, Size size) {
  const auto read_rows = [canvas, size](const RowSink& sink) {
    std::vector<Pixel> row(size.width);
    for (std::size_t start = 0; start < canvas.size(); start += row.size()) {
      std::ranges::transform(canvas.subspan(start, row.size()), row.begin(), pixel_of_rgba);
      sink(row);
    }
  };
  return {size, read_rows};
}

// Judged frame by frame, a picture could change its size or its colour as it plays.
Treatment treatment_of(const Film& film, bool invert) {
  Palette palette(invert);
  film.play([&](std::span<const Rgba> canvas, std::chrono::milliseconds /*delay*/) {
    picture_of(canvas, film.canvas).read_rows([&](auto row) { palette.add_row(row); });
    return !palette.is_settled();
  });
  return {.shape_opacity = palette.shape_opacity(),
          .enlarges_by_whole_numbers = palette.colour_count() == 2};
}

// Many files give no delay, or next to none, and count on browsers to slow them down.
std::chrono::milliseconds hold_for(std::chrono::milliseconds delay) {
  constexpr std::chrono::milliseconds longest_tiny_delay{10};
  constexpr std::chrono::milliseconds usual_delay{100};
  return delay <= longest_tiny_delay ? usual_delay : delay;
}

BadPicture too_long(const std::string& limit) {
  return {"the animation is too long (the limit is " + limit + ")",
          "shorten it, or pipe it through ffmpeg as a stream"};
}

}  // namespace

void check_film_size(Size canvas, std::size_t frame_count, std::int64_t pixels) {
  if (frame_count > limits::animation_frames) {
    throw too_long(std::to_string(limits::animation_frames) + " frames");
  }
  check_size(canvas, frame_count > 1 ? limits::canvas_pixels : limits::pixels);
  if (pixels > limits::animation_pixels) {
    throw too_long(std::to_string(limits::animation_pixels / limits::megapixel) +
                   " megapixels over all frames");
  }
}

InkMap render_first_frame(const Film& film, const Target& target) {
  InkMap first(target.size);
  film.play([&](std::span<const Rgba> canvas, std::chrono::milliseconds /*delay*/) {
    first = render_still(picture_of(canvas, film.canvas), target);
    return false;
  });
  return first;
}

std::vector<TimedFrame> render_film(const Film& film, Target target) {
  if (film.frame_count == 1) {
    return {{to_frame(render_first_frame(film, target)), std::chrono::nanoseconds::zero()}};
  }
  target.is_video = true;
  const Treatment treatment = treatment_of(film, target.options.invert);
  std::vector<TimedFrame> frames;
  film.play([&](std::span<const Rgba> canvas, std::chrono::milliseconds delay) {
    const InkMap dots = render_frame(picture_of(canvas, film.canvas), target, treatment);
    frames.push_back({to_frame(dots), hold_for(delay)});
    return true;
  });
  return frames;
}

}  // namespace icelcd::draw
