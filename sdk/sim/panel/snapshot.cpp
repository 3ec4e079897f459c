#include "icelcd/sim/snapshot.hpp"

#include <png.h>

#include <cctype>
#include <cerrno>
#include <fstream>
#include <string>
#include <system_error>

#include "icelcd/error.hpp"
#include "panel/lcd_picture.hpp"
#include "panel/write_error.hpp"

namespace icelcd::sim {
namespace {

enum class Format { pbm, png };

Format format_of(const std::filesystem::path& path) {
  std::string extension = path.extension().string();
  for (char& letter : extension) {
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  if (extension == ".pbm") {
    return Format::pbm;
  }
  if (extension == ".png") {
    return Format::png;
  }
  throw Error(ErrorCode::invalid_argument,
              "cannot tell the format of the snapshot " + path.string() +
                  "; end the name in .pbm (exact dots) or .png (drawn like the LCD)");
}

std::string encode_png(const RgbPicture& picture) {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = picture.width;
  image.height = picture.height;
  image.format = PNG_FORMAT_RGB;

  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  std::string bytes(size, '\0');
  if (png_image_write_to_memory(&image, bytes.data(), &size, /*convert_to_8_bit=*/0,
                                picture.samples.data(), /*row_stride=*/0,
                                /*colormap=*/nullptr) == 0) {
    throw Error(ErrorCode::file, std::string("cannot encode the snapshot as PNG: ") +
                                     image.message + "; save it as .pbm");
  }
  bytes.resize(size);
  return bytes;
}

void write_file(const std::filesystem::path& path, const std::string& bytes) {
  std::ofstream file(path, std::ios::binary);
  file << bytes;
  file.close();
  if (file.fail()) {
    throw write_error(path);
  }
}

}  // namespace

void save_snapshot(const Frame& glass, const std::filesystem::path& path) {
  save_snapshot(glass, Shades(glass), path);
}

void save_snapshot(const Frame& glass, const Shades& shades, const std::filesystem::path& path) {
  const bool exact = format_of(path) == Format::pbm;
  write_file(path, exact ? to_pbm(glass) : encode_png(draw_lcd_picture(shades)));
}

bool snapshot_shows_shades(const std::filesystem::path& path) {
  return format_of(path) == Format::png;
}

void check_snapshot_path(const std::filesystem::path& path) {
  format_of(path);
  std::error_code cause;
  if (path.has_parent_path() && !std::filesystem::is_directory(path.parent_path(), cause)) {
    throw write_error(path, cause ? cause.value() : ENOTDIR);
  }
}

}  // namespace icelcd::sim
