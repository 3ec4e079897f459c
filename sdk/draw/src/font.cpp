#include "icelcd/draw/font.hpp"

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <iterator>
#include <map>
#include <mutex>
#include <string>
#include <system_error>
#include <utility>

#include "icelcd/error.hpp"
#include "text/built_in_fonts.hpp"
#include "text/face.hpp"
#include "text/layout.hpp"
#include "text/small_signs.hpp"

namespace icelcd::draw {
namespace {

constexpr std::uintmax_t max_file_mebibytes = 128;
constexpr std::uintmax_t mebibyte = std::uintmax_t{1024} * 1024;

/// A file's name must not break the line of a message or steer the terminal.
std::string printable_name(const std::filesystem::path& path) {
  std::string name = path.string();
  const auto is_control = [](unsigned char character) { return character < ' '; };
  std::ranges::replace_if(name, is_control, '?');
  return name;
}

std::string read_file(const std::filesystem::path& path, const std::string& name) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  if (error) {
    throw Error(ErrorCode::file, name + ": " + error.message() + "; give the path of a font file");
  }
  if (size > max_file_mebibytes * mebibyte) {
    throw Error(ErrorCode::file, name + ": this is too large for a font; the limit is " +
                                     std::to_string(max_file_mebibytes) + " MiB");
  }
  std::string contents(size, '\0');
  if (!std::ifstream(path, std::ios::binary).read(contents.data(), std::ssize(contents))) {
    throw Error(ErrorCode::file, name + ": the file cannot be read; check its permissions");
  }
  return contents;
}

Error no_built_in_size(int size) {
  std::string message = "the built-in font has no size " + std::to_string(size) + "; choose ";
  for (const int choice : Font::built_in_sizes) {
    message += std::to_string(choice) + ", ";
  }
  return {ErrorCode::invalid_argument, message + "or an outline font"};
}

int saturate(std::int64_t length) {
  return static_cast<int>(std::min<std::int64_t>(length, std::numeric_limits<int>::max()));
}

}  // namespace

Font::Font(std::shared_ptr<const Face> face) : face_(std::move(face)) {}

Font Font::built_in(int size) {
  if (std::ranges::count(built_in_sizes, size) == 0) {
    throw no_built_in_size(size);
  }
  // Opened once each, since this is a default argument of calls that are made for every frame.
  static std::mutex mutex;
  static std::map<int, std::shared_ptr<const Face>> faces;
  const std::scoped_lock lock(mutex);
  std::shared_ptr<const Face>& face = faces[size];
  if (!face) {
    face = std::make_shared<Face>(std::string(built_in_font_file(size)), "Spleen", std::nullopt,
                                  size == built_in_sizes.front() ? small_signs() : GlyphMap());
  }
  return Font(face);
}

Font Font::load(const std::filesystem::path& path, std::optional<int> size) {
  if (size && (*size < 1 || *size > max_size)) {
    throw Error(ErrorCode::invalid_argument, "a font cannot have size " + std::to_string(*size) +
                                                 "; give 1 to " + std::to_string(max_size));
  }
  const std::string name = printable_name(path);
  return Font(std::make_shared<Face>(read_file(path, name), name, size));
}

int Font::line_height() const noexcept {
  return face_->line_height();
}

TextSize Font::measure(std::string_view text, int wrap_width) const {
  const std::vector<TextRow> rows = lay_out(*face_, text, wrap_width);
  std::int64_t width = 0;
  for (const TextRow& row : rows) {
    width = std::max(width, row.width);
  }
  return {saturate(width), saturate(std::ssize(rows) * line_height())};
}

}  // namespace icelcd::draw
