#include "icelcd/draw/picture.hpp"

#include <cerrno>
#include <cstddef>
#include <fstream>
#include <new>
#include <optional>
#include <system_error>
#include <utility>

#include "c_array/array_decoder.hpp"
#include "decode/bad_picture.hpp"
#include "decode/format.hpp"
#include "decode/gif_film.hpp"
#include "decode/limits.hpp"
#include "decode/magick_decoder.hpp"
#include "decode/netpbm_decoder.hpp"
#include "decode/outline.hpp"
#include "decode/webp_film.hpp"

namespace icelcd::draw {
namespace {

/// Empty at the end of the input.
std::string read_chunk(std::streambuf& input) {
  constexpr std::streamsize chunk_bytes = std::streamsize{64} * 1024;
  std::string chunk(chunk_bytes, '\0');
  chunk.resize(input.sgetn(chunk.data(), chunk_bytes));
  return chunk;
}

void append_rest(std::streambuf& input, std::string& file, std::size_t limit) {
  for (std::string chunk = read_chunk(input); !chunk.empty(); chunk = read_chunk(input)) {
    if (file.size() + chunk.size() > limit) {
      throw BadPicture::too_large("more than " + std::to_string(limit / limits::mebibyte) + " MiB");
    }
    file += chunk;
  }
}

struct PictureFile {
  std::string bytes;
  Format format;
};

PictureFile read_file(std::streambuf& input) {
  std::string file = read_chunk(input);
  if (file.empty()) {
    throw BadPicture("it is empty", "check that the picture was written or copied");
  }
  // Before the rest is read, so that an endless input of something else is refused at once.
  const Format format = recognise_format(without_text_encoding(file));
  append_rest(input, file, format == Format::c_array ? limits::c_source_bytes : limits::file_bytes);
  return {without_text_encoding(std::move(file)), format};
}

/// Nothing for a format whose frames we do not play.
std::optional<Film> open_film(const PictureFile& file, Extent extent, const Target& target) {
  if (file.format == Format::gif) {
    return open_gif_film(file.bytes, extent, target);
  }
  if (file.format == Format::webp && is_animated_webp(file.bytes)) {
    return open_webp_film(file.bytes, extent);
  }
  return std::nullopt;
}

InkMap decode_still(PictureFile file, const Target& target) {
  if (const std::optional<Film> film = open_film(file, Extent::first_frame, target)) {
    return render_first_frame(*film, target);
  }
  if (file.format == Format::netpbm) {
    return decode_netpbm_still(std::move(file.bytes), target);
  }
  if (file.format == Format::c_array) {
    return decode_c_array(file.bytes, target);
  }
  return decode_with_magick(std::move(file.bytes), file.format, target);
}

std::vector<TimedFrame> decode_animation(PictureFile file, const Target& target) {
  if (const std::optional<Film> film = open_film(file, Extent::all_frames, target)) {
    return render_film(*film, target);
  }
  if (file.format == Format::png && read_png_outline(file.bytes).is_animated) {
    target.note("an animated PNG is not played, so this is its first picture; play it with: " +
                command_to_stream());
  }
  return {{to_frame(decode_still(std::move(file), target)), std::chrono::nanoseconds::zero()}};
}

std::ifstream open_file(const std::filesystem::path& path) {
  std::error_code ignored;  // Opening the file reports the same failure.
  if (std::filesystem::is_directory(path, ignored)) {
    throw BadPicture("it is a directory", "name a picture file").as_error(path.string());
  }
  std::ifstream file(path, std::ios::binary);
  if (!file) {
    const std::string cause = std::generic_category().message(errno);
    throw BadPicture(cause, "check the path and its permissions").as_error(path.string());
  }
  return file;
}

/// Gives the input to `decode`, and puts its name on every failure and note.
template <typename Result>
Result load(std::istream& input, const std::string& name, Target target,
            Result (*decode)(PictureFile, const Target&)) {
  target.check();
  if (input.fail()) {
    throw BadPicture::unreadable().as_error(name);
  }
  std::vector<std::string> notes;
  std::vector<std::string>* const callers_notes = target.options.notes;
  target.options.notes = callers_notes == nullptr ? nullptr : &notes;
  try {
    Result result = decode(read_file(*input.rdbuf()), target);
    if (callers_notes != nullptr) {
      for (const std::string& note : notes) {
        callers_notes->push_back(with_name(name, note));
      }
    }
    return result;
  } catch (const BadPicture& fault) {
    throw fault.as_error(name);
  } catch (const std::ios_base::failure&) {
    throw BadPicture::unreadable().as_error(name);
  } catch (const std::bad_alloc&) {
    throw BadPicture::too_large("memory ran out").as_error(name);
  }
}

}  // namespace

Frame rotated(const Frame& frame, Rotation rotation) {
  InkMap dots({frame.width(), frame.height()});
  for (int y = 0; y < frame.height(); ++y) {
    for (int x = 0; x < frame.width(); ++x) {
      dots.at(x, y) = frame.get(x, y) ? 1 : 0;
    }
  }
  return to_frame(Orientation().rotated(rotation).apply(dots));
}

Frame load_picture(const std::filesystem::path& path, int width, int height,
                   const PictureOptions& options) {
  std::ifstream file = open_file(path);
  return load_picture(file, path.string(), width, height, options);
}

Frame load_picture(std::istream& input, const std::string& name, int width, int height,
                   const PictureOptions& options) {
  return to_frame(load(input, name, {{width, height}, options}, decode_still));
}

GreyFrame load_grey_picture(const std::filesystem::path& path, int width, int height, int levels,
                            const PictureOptions& options) {
  std::ifstream file = open_file(path);
  return load_grey_picture(file, path.string(), width, height, levels, options);
}

GreyFrame load_grey_picture(std::istream& input, const std::string& name, int width, int height,
                            int levels, const PictureOptions& options) {
  GreyFrame picture(width, height, levels);
  const InkMap dots = load(input, name, {{width, height}, options, levels}, decode_still);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      picture.set(x, y, static_cast<int>(dots.at(x, y)));
    }
  }
  return picture;
}

std::vector<TimedFrame> load_animation(const std::filesystem::path& path, int width, int height,
                                       const PictureOptions& options) {
  std::ifstream file = open_file(path);
  return load_animation(file, path.string(), width, height, options);
}

std::vector<TimedFrame> load_animation(std::istream& input, const std::string& name, int width,
                                       int height, const PictureOptions& options) {
  return load(input, name, {{width, height}, options}, decode_animation);
}

}  // namespace icelcd::draw
