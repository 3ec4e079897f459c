#include "decode/outline.hpp"

#include <cstddef>

#include "decode/cursor.hpp"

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

}  // namespace

Outline read_bmp_outline(std::string_view file) {
  constexpr int file_header_bytes = 14;
  constexpr int oldest_header_bytes = 12;
  constexpr int depth_of_plain_colour = 24;
  Cursor cursor(file);
  cursor.take(file_header_bytes);
  const std::size_t side_bytes = cursor.little_endian(4) == oldest_header_bytes ? 2 : 4;
  cursor.take(2 * side_bytes + 2);  // Width, height and planes.
  return {.is_opaque = cursor.little_endian(2) == depth_of_plain_colour};
}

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
    } else if (type == "acTL") {
      outline.is_animated = Cursor(data).big_endian(4) > 1;  // The number of frames.
    }
  }
  return outline;
}

// RFC 9649, section 2.
Outline read_webp_outline(std::string_view file) {
  Cursor riff(file);
  riff.take(4);  // "RIFF".
  Cursor cursor(riff.take(riff.little_endian(4)));
  cursor.take(4);  // "WEBP".
  Outline outline;
  while (!cursor.rest().empty()) {
    const std::string_view type = cursor.take(4);
    const std::string_view data = cursor.take(cursor.little_endian(4));
    if (type == "EXIF") {
      outline.exif = data;
    }
    if (!cursor.rest().empty()) {
      cursor.take(data.size() % 2);  // Padding.
    }
  }
  return outline;
}

}  // namespace icelcd::draw
