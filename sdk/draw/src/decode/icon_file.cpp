#include "decode/icon_file.hpp"

#include <climits>
#include <cstddef>
#include <optional>
#include <utility>

#include "decode/cursor.hpp"

namespace icelcd::draw {
namespace {

struct Icon {
  std::pair<int, int> width_and_depth;
  std::string_view description;
  std::string_view picture;
};

Icon take_icon(Cursor& directory, std::string_view file) {
  constexpr std::size_t description_bytes = 12;
  constexpr int width_for_zero = 256;
  const std::string_view description = directory.take(description_bytes);
  Cursor fields(description);
  const int width = fields.byte();
  fields.take(1 + 2 + 2);  // Height, colours and planes.
  const int depth = fields.little_endian(2);

  Cursor whole(file);
  whole.take(directory.little_endian(4));
  return {{width == 0 ? width_for_zero : width, depth},
          description,
          whole.take(fields.little_endian(4))};
}

std::string four_bytes(std::size_t number) {
  std::string bytes;
  for (int index = 0; index < 4; ++index) {
    bytes += static_cast<char>(number >> (index * CHAR_BIT));
  }
  return bytes;
}

// GraphicsMagick heeds only an icon's mask, and so turns a soft edge into a blot.
std::optional<std::string> as_bmp_with_alpha(std::string_view picture) {
  constexpr int depth_with_alpha = 32;
  constexpr std::size_t file_header_bytes = 14;
  constexpr std::size_t place_of_height = 8;
  Cursor header(picture);
  const std::size_t header_bytes = header.little_endian(4);
  const Size size{header.little_endian(4), header.little_endian(4) / 2};  // It counts the mask too.
  header.take(2);                                                         // Planes.
  if (header.little_endian(2) != depth_with_alpha) {
    return std::nullopt;
  }
  check_size(size);
  Cursor body(picture);
  body.take(header_bytes);
  const std::string_view pixels = body.take(4 * size.area());
  for (std::size_t alpha = 3; alpha < pixels.size(); alpha += 4) {
    if (pixels[alpha] != 0) {
      const std::size_t start = file_header_bytes + header_bytes;
      std::string bmp =
          "BM" + four_bytes(start + pixels.size()) + four_bytes(0) + four_bytes(start);
      bmp += picture;
      bmp.replace(file_header_bytes + place_of_height, 4, four_bytes(size.height));
      return bmp.substr(0, start + pixels.size());
    }
  }
  return std::nullopt;
}

}  // namespace

std::string largest_icon(std::string_view file) {
  Cursor directory(file);
  directory.take(4);  // Signature.
  Icon best;
  for (int count = directory.little_endian(2); count > 0; --count) {
    if (const Icon icon = take_icon(directory, file); icon.width_and_depth > best.width_and_depth) {
      best = icon;
    }
  }
  if (best.picture.starts_with("\x89PNG")) {
    return std::string(best.picture);
  }
  if (std::optional<std::string> bmp = as_bmp_with_alpha(best.picture)) {
    return std::move(*bmp);
  }
  using namespace std::string_literals;
  const std::string start = "\0\0\1\0\1\0"s.append(best.description);
  return (start + four_bytes(start.size() + 4)).append(best.picture);
}

}  // namespace icelcd::draw
