#include "decode/gif_animation.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "decode/bad_picture.hpp"
#include "decode/gif_reader.hpp"
#include "decode/limits.hpp"
#include "decode/magick_decoder.hpp"

namespace icelcd::draw {
namespace {

/// Starts transparent, and clips what falls outside it.
class Canvas {
 public:
  explicit Canvas(Size size) : size_(size), pixels_(size.area(), transparent_pixel) {}

  /// Transparent pixels let the earlier ones show.
  void paint(int left, int y, std::span<const Pixel> row) {
    const std::span<Pixel> pixels = clipped(left, y, row.size());
    for (std::size_t index = 0; index < pixels.size(); ++index) {
      if (row[index].opacity > 0) {
        pixels[index] = row[index];
      }
    }
  }

  void clear_under(const GifFrame& frame) {
    for (int y = frame.top; y < frame.top + frame.size.height; ++y) {
      std::ranges::fill(clipped(frame.left, y, frame.size.width), transparent_pixel);
    }
  }

  [[nodiscard]] Frame render(const Target& target) const {
    Renderer renderer(size_, target);
    for (int y = 0; y < size_.height; ++y) {
      renderer.add_row(std::span(pixels_).subspan(start_of_row(y), size_.width));
    }
    return to_frame(renderer.finish());
  }

 private:
  [[nodiscard]] std::size_t start_of_row(int y) const {
    return static_cast<std::size_t>(y) * size_.width;
  }

  std::span<Pixel> clipped(int left, int y, std::size_t length) {
    if (left >= size_.width || y >= size_.height) {
      return {};
    }
    const auto room = static_cast<std::size_t>(size_.width - left);
    return std::span(pixels_).subspan(start_of_row(y) + left, std::min(length, room));
  }

  Size size_;
  std::vector<Pixel> pixels_;
};

BadPicture too_long(const std::string& limit) {
  return {"the animation is too long (the limit is " + limit + ")",
          "shorten it, or pipe it through ffmpeg as a stream"};
}

std::vector<GifFrame> list_frames(GifReader& reader) {
  std::vector<GifFrame> frames;
  while (const auto frame = reader.next()) {
    if (frames.size() == limits::animation_frames) {
      throw too_long(std::to_string(limits::animation_frames) + " frames");
    }
    frames.push_back(*frame);
  }
  return frames;
}

// As for a still, a canvas that is too small for the first frame grows.
Size canvas_for(Size declared, const GifFrame& first) {
  return {std::max(declared.width, first.left + first.size.width),
          std::max(declared.height, first.top + first.size.height)};
}

void check_work(Size canvas, const std::vector<GifFrame>& frames) {
  check_size(canvas, limits::canvas_pixels);
  std::int64_t pixels = 0;
  for (const GifFrame& frame : frames) {
    check_size(frame.size, limits::canvas_pixels);
    pixels += std::max(canvas.area(), frame.size.area());
  }
  if (pixels > limits::animation_pixels) {
    throw too_long(std::to_string(limits::animation_pixels / limits::megapixel) +
                   " megapixels over all frames");
  }
}

// Many files give no delay, or next to none, and count on browsers to slow them down.
std::chrono::milliseconds hold_for(const GifFrame& frame) {
  constexpr std::chrono::milliseconds longest_tiny_delay{10};
  constexpr std::chrono::milliseconds usual_delay{100};
  return frame.delay <= longest_tiny_delay ? usual_delay : frame.delay;
}

}  // namespace

bool is_animated_gif(std::string_view file) {
  GifReader reader(file);
  const bool has_first_frame = reader.next().has_value();
  return has_first_frame && reader.next().has_value();
}

std::vector<TimedFrame> decode_gif_animation(std::string_view file, Target target) {
  target.is_video = true;
  GifReader reader(file);
  const std::vector<GifFrame> frames = list_frames(reader);
  const Size size = canvas_for(reader.canvas(), frames.at(0));
  check_work(size, frames);

  Canvas canvas(size);
  std::vector<TimedFrame> animation;
  for (const GifFrame& frame : frames) {
    std::optional<Canvas> to_restore;
    if (frame.disposal == GifFrame::Disposal::restore) {
      to_restore = canvas;
    }
    read_gif_rows(reader.as_file(frame), [&](int y, std::span<const Pixel> row) {
      canvas.paint(frame.left, frame.top + y, row);
    });
    animation.push_back({canvas.render(target), hold_for(frame)});

    if (to_restore) {
      canvas = std::move(*to_restore);
    } else if (frame.disposal == GifFrame::Disposal::clear) {
      canvas.clear_under(frame);
    }
  }
  return animation;
}

}  // namespace icelcd::draw
