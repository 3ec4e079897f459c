#include "decode/outline.hpp"

#include <climits>
#include <cstddef>

#include "decode/cursor.hpp"
#include "decode/gif_reader.hpp"

namespace icelcd::draw {
namespace {

// ITU-T T.81, table B.1.
namespace jpeg {

constexpr int first_frame_header = 0xC0;
constexpr int huffman_tables = 0xC4;
constexpr int arithmetic_tables = 0xCC;
constexpr int last_frame_header = 0xCF;
constexpr int first_restart = 0xD0;
constexpr int start_of_image = 0xD8;
constexpr int end_of_image = 0xD9;
constexpr int fill = 0xFF;

// Passes over coded data, in which 0xFF is followed by a zero or by a restart marker.
int next_marker(Cursor& cursor) {
  for (;;) {
    cursor.skip_to(static_cast<char>(fill));
    int code = fill;
    while (code == fill) {
      code = cursor.byte();
    }
    const bool is_restart_or_start = code >= first_restart && code <= start_of_image;
    if (code >= first_frame_header && !is_restart_or_start) {
      return code;
    }
  }
}

bool is_frame_header(int marker) {
  return marker <= last_frame_header && marker != huffman_tables && marker != arithmetic_tables;
}

Cursor take_segment(Cursor& cursor) {
  const int length = cursor.big_endian(2);  // It counts its own two bytes.
  return Cursor(cursor.take(length < 2 ? 0 : length - 2));
}

}  // namespace jpeg

// RFC 9649, section 2.
namespace webp {

constexpr std::size_t size_bytes = 6;

Size read_size(Cursor cursor) {
  return {cursor.little_endian(3) + 1, cursor.little_endian(3) + 1};
}

std::string chunk(std::string_view type, const std::string& data) {
  std::string bytes(type);
  for (int index = 0; index < 4; ++index) {
    bytes += static_cast<char>(data.size() >> (index * CHAR_BIT));
  }
  return bytes + data;
}

void take_first_frame(Cursor frame, Outline& outline) {
  constexpr std::string_view has_alpha("\x10\0\0\0", 4);
  outline.left = 2 * frame.little_endian(3);
  outline.top = 2 * frame.little_endian(3);
  const std::string header = std::string(has_alpha).append(frame.take(size_bytes));
  frame.take(4);  // Duration and blending.
  outline.still = chunk("RIFF", "WEBP" + chunk("VP8X", header).append(frame.rest()));
}

}  // namespace webp

}  // namespace

Outline read_jpeg_outline(std::string_view file) {
  Cursor cursor(file);
  Size size;
  for (int marker = jpeg::next_marker(cursor); marker != jpeg::end_of_image;
       marker = jpeg::next_marker(cursor)) {
    Cursor segment = jpeg::take_segment(cursor);
    if (jpeg::is_frame_header(marker) && size.area() == 0) {
      segment.take(1);  // Sample precision.
      size.height = segment.big_endian(2);
      size.width = segment.big_endian(2);
    }
  }
  return {.size = size};
}

Outline read_gif_outline(std::string_view file) {
  GifReader reader(file);
  Outline outline{.size = reader.canvas()};
  if (const auto first = reader.next()) {
    outline.left = first->left;
    outline.top = first->top;
  }
  while (reader.next()) {
    // Only the end shows whether the file is whole.
  }
  return outline;
}

// ISO/IEC 15948, section 5.
Outline read_png_outline(std::string_view file) {
  Cursor cursor(file);
  cursor.take(8);  // Signature.
  Outline outline;
  for (std::string_view type; type != "IEND";) {
    const int length = cursor.big_endian(4);
    type = cursor.take(4);
    const std::string_view data = cursor.take(length);
    cursor.take(4);  // Checksum.
    if (type == "IHDR") {
      Cursor header(data);
      outline.size.width = header.big_endian(4);
      outline.size.height = header.big_endian(4);
    } else if (type == "eXIf") {
      outline.exif = data;
    }
  }
  return outline;
}

Outline read_webp_outline(std::string_view file) {
  Cursor riff(file);
  riff.take(4);  // "RIFF".
  Cursor cursor(riff.take(riff.little_endian(4)));
  cursor.take(4);  // "WEBP".
  Outline outline;
  while (!cursor.rest().empty()) {
    const std::string_view type = cursor.take(4);
    const std::string_view data = cursor.take(cursor.little_endian(4));
    if (type == "VP8X") {
      Cursor header(data);
      header.take(4);  // Flags.
      outline.size = webp::read_size(header);
    } else if (type == "ANMF" && outline.still.empty()) {
      webp::take_first_frame(Cursor(data), outline);
    } else if (type == "EXIF") {
      outline.exif = data;
    }
    if (!cursor.rest().empty()) {
      cursor.take(data.size() % 2);  // Padding.
    }
  }
  return outline;
}

}  // namespace icelcd::draw
