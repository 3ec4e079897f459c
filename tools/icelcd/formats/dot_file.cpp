#include "formats/dot_file.hpp"

#include <png.h>

#include <cctype>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <system_error>
#include <utility>
#include <vector>

#include "icelcd/error.hpp"
#include "syntax/parameter.hpp"
#include "system/output.hpp"

namespace icelcd::cli {
namespace {

constexpr std::string_view standard_output = "-";

std::string lower_case_extension(const std::filesystem::path& path) {
  std::string extension = path.extension().string();
  for (char& letter : extension) {
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  return extension;
}

std::string encode_png(const Frame& frame) {
  constexpr png_byte black = 0;
  constexpr png_byte white = 255;
  std::vector<png_byte> pixels;
  for (int y = 0; y < frame.height(); ++y) {
    for (int x = 0; x < frame.width(); ++x) {
      pixels.push_back(frame.get(x, y) ? black : white);
    }
  }

  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = frame.width();
  image.height = frame.height();
  image.format = PNG_FORMAT_GRAY;
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  std::string bytes(size, '\0');
  if (png_image_write_to_memory(&image, bytes.data(), &size, /*convert_to_8_bit=*/0, pixels.data(),
                                /*row_stride=*/0, /*colormap=*/nullptr) == 0) {
    throw Error(ErrorCode::file,
                std::string("cannot encode a PNG: ") + image.message + "; save it as .pbm");
  }
  bytes.resize(size);
  return bytes;
}

}  // namespace

DotFile::DotFile(std::string name) : name_(std::move(name)) {
  if (name_ == standard_output) {
    return;
  }
  const std::string extension = lower_case_extension(name_);
  is_png_ = extension == ".png";
  if (!is_png_ && extension != ".pbm") {
    throw UsageError("'" + name_ + "' does not end in .pbm or .png, and is not '-'");
  }
  check_writable(name_);
}

void DotFile::save(const Frame& frame) const {
  const std::string bytes = is_png_ ? encode_png(frame) : to_pbm(frame);
  if (name_ == standard_output) {
    print(bytes);
    return;
  }
  std::ofstream file(name_, std::ios::binary);
  file << bytes;
  file.close();
  if (file.fail()) {
    const std::string cause = std::generic_category().message(errno);
    throw Error(ErrorCode::file, "cannot write " + name_ + ": " + cause + "; choose another path");
  }
}

}  // namespace icelcd::cli
