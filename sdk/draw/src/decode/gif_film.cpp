#include "decode/gif_film.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "decode/bad_picture.hpp"
#include "decode/gif_lzw.hpp"
#include "decode/gif_reader.hpp"
#include "decode/limits.hpp"

namespace icelcd::draw {
namespace {

std::vector<std::uint8_t> colours_of(const GifFrame& frame) {
  return decode_gif_lzw(frame.codes(), frame.colour_bits, frame.size.area());
}

/// In the order in which they are stored.
std::vector<int> rows_of(const GifFrame& frame) {
  using Passes = std::vector<std::pair<int, int>>;
  const Passes passes =
      frame.is_interlaced ? Passes{{0, 8}, {4, 8}, {2, 4}, {1, 2}} : Passes{{0, 1}};
  std::vector<int> rows;
  for (const auto& [first, step] : passes) {
    for (int y = first; y < frame.size.height; y += step) {
      rows.push_back(y);
    }
  }
  return rows;
}

/// Starts transparent, and clips what falls outside it.
class GifCanvas {
 public:
  explicit GifCanvas(Size size) : size_(size), pixels_(size.area()) {}

  [[nodiscard]] std::span<const Rgba> pixels() const { return pixels_; }

  /// Returns how many of the frame's pixels are sound. The others let the earlier ones show.
  std::int64_t paint(const GifFrame& frame) {
    const std::vector<std::uint8_t> colours = colours_of(frame);
    std::span<const std::uint8_t> rest = colours;
    for (const int y : rows_of(frame)) {
      const auto row = rest.first(std::min<std::size_t>(frame.size.width, rest.size()));
      paint_row(clipped(frame.left, frame.top + y, row.size()), row, frame);
      rest = rest.subspan(row.size());
    }
    return std::ranges::count_if(colours, [&frame](std::uint8_t colour) {
      return colour == frame.transparent_colour || !bytes_of(colour, frame).empty();
    });
  }

  void clear_under(const GifFrame& frame) {
    for (int y = frame.top; y < frame.top + frame.size.height; ++y) {
      std::ranges::fill(clipped(frame.left, y, frame.size.width), Rgba{});
    }
  }

 private:
  /// Red, green and blue, or empty if the table has no such colour.
  static std::string_view bytes_of(std::size_t colour, const GifFrame& frame) {
    return frame.colour_table.substr(std::min(3 * colour, frame.colour_table.size()), 3);
  }

  static void paint_row(std::span<Rgba> pixels, std::span<const std::uint8_t> colours,
                        const GifFrame& frame) {
    for (std::size_t x = 0; x < pixels.size(); ++x) {
      const std::string_view bytes = bytes_of(colours[x], frame);
      if (colours[x] != frame.transparent_colour && !bytes.empty()) {
        pixels[x] = {static_cast<std::uint8_t>(bytes[0]), static_cast<std::uint8_t>(bytes[1]),
                     static_cast<std::uint8_t>(bytes[2]), UINT8_MAX};
      }
    }
  }

  std::span<Rgba> clipped(int left, int y, std::size_t length) {
    if (left >= size_.width || y >= size_.height) {
      return {};
    }
    const auto room = static_cast<std::size_t>(size_.width - left);
    const std::size_t start = static_cast<std::size_t>(y) * size_.width + left;
    return std::span(pixels_).subspan(start, std::min(length, room));
  }

  Size size_;
  std::vector<Rgba> pixels_;
};

void go_on_despite(const BadPicture& fault, const std::string& shown, const Target& target) {
  if (target.options.notes == nullptr) {
    throw BadPicture(fault);
  }
  target.note("showing " + shown + ", since " + fault.what());
}

void play_gif(const std::vector<GifFrame>& frames, Size size, const Target& target,
              const Film::Viewer& view) {
  GifCanvas canvas(size);
  for (const GifFrame& frame : frames) {
    std::optional<GifCanvas> to_restore;
    if (frame.disposal == GifFrame::Disposal::restore && &frame != &frames.back()) {
      to_restore = canvas;
    }
    if (const std::int64_t sound = canvas.paint(frame); sound < frame.size.area()) {
      if (sound == 0 && frames.size() == 1) {
        throw BadPicture::damaged("none of its pixels can be decoded");
      }
      go_on_despite(BadPicture::damaged("some of its pixels cannot be decoded"), "only a part",
                    target);
    }
    if (!view(canvas.pixels(), frame.delay)) {
      return;
    }
    if (to_restore) {
      canvas = std::move(*to_restore);
    } else if (frame.disposal == GifFrame::Disposal::clear) {
      canvas.clear_under(frame);
    }
  }
}

// A canvas that is too small for the first frame grows.
Size canvas_for(Size declared, const GifFrame& first) {
  return {std::max(declared.width, first.left + first.size.width),
          std::max(declared.height, first.top + first.size.height)};
}

void check_work(Size canvas, const std::vector<GifFrame>& frames) {
  std::int64_t pixels = 0;
  for (const GifFrame& frame : frames) {
    if (frames.size() > 1 && frame.size.area() > 0) {
      check_size(frame.size, limits::canvas_pixels);
    }
    pixels += std::max(canvas.area(), frame.size.area());
  }
  check_film_size(canvas, frames.size(), pixels);
}

}  // namespace

Film open_gif_film(std::string_view file, Extent extent, const Target& target) {
  GifReader reader(file);
  const std::size_t enough = extent == Extent::first_frame ? 1 : limits::animation_frames + 1;
  std::vector<GifFrame> frames;
  bool last_is_cut = false;
  while (frames.size() < enough) {
    const std::optional<GifFrame> frame = reader.next();
    if (!frame) {
      break;
    }
    frames.push_back(*frame);
    last_is_cut = reader.is_cut();
  }
  if (frames.empty()) {
    throw file.ends_with(';') ? BadPicture::damaged("it has no frame") : BadPicture::cut_short();
  }
  const Size canvas = canvas_for(reader.canvas(), frames.front());
  check_work(canvas, frames);

  // The marks that close a frame may be missing, but not its pixels.
  const bool drops_last =
      last_is_cut && std::ssize(colours_of(frames.back())) < frames.back().size.area();
  if (drops_last) {
    frames.pop_back();
  }
  if (frames.empty()) {
    throw BadPicture::cut_short();
  }
  if (drops_last || (reader.is_cut() && !last_is_cut)) {
    go_on_despite(BadPicture::cut_short(), "only up to frame " + std::to_string(frames.size()),
                  target);
  }
  return {canvas, frames.size(), [frames, canvas, &target](const Film::Viewer& view) {
            play_gif(frames, canvas, target, view);
          }};
}

}  // namespace icelcd::draw
