#include "icelcd/draw/picture.hpp"

#include <cerrno>
#include <cstddef>
#include <fstream>
#include <new>
#include <sstream>
#include <system_error>
#include <utility>

#include "decode/bad_picture.hpp"
#include "decode/format.hpp"
#include "decode/limits.hpp"
#include "decode/magick_decoder.hpp"
#include "decode/netpbm_decoder.hpp"
#include "decode/xbm_decoder.hpp"

namespace icelcd::draw {
namespace {

/// Empty at the end of the input.
std::string read_chunk(std::streambuf& input) {
  constexpr std::streamsize chunk_bytes = std::streamsize{64} * 1024;
  std::string chunk(chunk_bytes, '\0');
  chunk.resize(input.sgetn(chunk.data(), chunk_bytes));
  return chunk;
}

void append_rest(std::streambuf& input, std::string& file) {
  for (std::string chunk = read_chunk(input); !chunk.empty(); chunk = read_chunk(input)) {
    if (file.size() + chunk.size() > limits::file_bytes) {
      throw BadPicture::too_large("more than " +
                                  std::to_string(limits::file_bytes / limits::mebibyte) + " MiB");
    }
    file += chunk;
  }
}

Frame decode(std::streambuf& input, const Target& target) {
  std::string file = read_chunk(input);
  if (file.empty()) {
    throw BadPicture("it is empty", "check that the picture was written or copied");
  }
  // Before the rest is read, so that an endless input of something else is refused at once.
  const Format format = recognise_format(without_text_encoding(file));
  append_rest(input, file);
  file = without_text_encoding(std::move(file));

  if (format == Format::netpbm) {
    std::stringbuf buffer(std::move(file), std::ios::in);
    return decode_netpbm(buffer, target).value();
  }
  if (format == Format::xbm) {
    return decode_xbm(file, target);
  }
  return decode_with_magick(std::move(file), format, target);
}

}  // namespace

Frame load_picture(const std::filesystem::path& path, int width, int height,
                   const PictureOptions& options) {
  std::error_code ignored;  // Opening the file reports the same failure.
  if (std::filesystem::is_directory(path, ignored)) {
    throw BadPicture("it is a directory", "name a picture file").as_error(path.string());
  }
  std::ifstream file(path, std::ios::binary);
  if (!file) {
    const std::string cause = std::generic_category().message(errno);
    throw BadPicture(cause, "check the path and its permissions").as_error(path.string());
  }
  return load_picture(file, path.string(), width, height, options);
}

Frame load_picture(std::istream& input, const std::string& name, int width, int height,
                   const PictureOptions& options) {
  check_frame_size({width, height});
  if (input.fail()) {
    throw BadPicture::unreadable().as_error(name);
  }
  try {
    return decode(*input.rdbuf(), {{width, height}, options});
  } catch (const BadPicture& fault) {
    throw fault.as_error(name);
  } catch (const std::ios_base::failure&) {
    throw BadPicture::unreadable().as_error(name);
  } catch (const std::bad_alloc&) {
    throw BadPicture::too_large("memory ran out").as_error(name);
  }
}

}  // namespace icelcd::draw
