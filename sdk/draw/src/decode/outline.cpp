#include "decode/outline.hpp"

#include <climits>
#include <cstddef>
#include <cstdint>

#include "decode/bad_picture.hpp"

namespace icelcd::draw {
namespace {

/// Reads forwards, and throws BadPicture at the end of the bytes.
class Cursor {
 public:
  explicit Cursor(std::string_view bytes) : rest_(bytes) {}

  std::string_view take(std::size_t count) {
    if (count > rest_.size()) {
      throw BadPicture::cut_short();
    }
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  void skip_to(char wanted) { take(rest_.find(wanted)); }

  int byte() { return static_cast<std::uint8_t>(take(1).front()); }

  int big_endian_word() {
    const int high = byte();
    return (high << CHAR_BIT) | byte();
  }

  int little_endian_word() {
    const int low = byte();
    return (byte() << CHAR_BIT) | low;
  }

 private:
  std::string_view rest_;
};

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
  const int length = cursor.big_endian_word();  // It counts its own two bytes.
  return Cursor(cursor.take(length < 2 ? 0 : length - 2));
}

}  // namespace jpeg

// GIF89a, sections 17 to 27.
namespace gif {

constexpr std::size_t signature_bytes = 6;
constexpr std::size_t frame_rectangle_bytes = 8;
constexpr int extension = '!';
constexpr int frame = ',';
constexpr int trailer = ';';

void skip_colour_table(Cursor& cursor, int flags) {
  constexpr int present = 0x80;
  constexpr int size_mask = 0x07;
  constexpr std::size_t bytes_per_colour = 3;
  if ((flags & present) != 0) {
    cursor.take(bytes_per_colour << ((flags & size_mask) + 1));
  }
}

void skip_sub_blocks(Cursor& cursor) {
  for (int length = cursor.byte(); length != 0; length = cursor.byte()) {
    cursor.take(length);
  }
}

}  // namespace gif

}  // namespace

Size check_jpeg_outline(std::string_view file) {
  Cursor cursor(file);
  Size size;
  for (int marker = jpeg::next_marker(cursor); marker != jpeg::end_of_image;
       marker = jpeg::next_marker(cursor)) {
    Cursor segment = jpeg::take_segment(cursor);
    if (jpeg::is_frame_header(marker) && size.area() == 0) {
      segment.take(1);  // Sample precision.
      size.height = segment.big_endian_word();
      size.width = segment.big_endian_word();
    }
  }
  return size;
}

Size check_gif_outline(std::string_view file) {
  Cursor cursor(file);
  cursor.take(gif::signature_bytes);
  const Size canvas{cursor.little_endian_word(), cursor.little_endian_word()};
  const int flags = cursor.byte();
  cursor.take(2);  // Background colour and aspect ratio.
  gif::skip_colour_table(cursor, flags);

  for (int block = cursor.byte(); block != gif::trailer; block = cursor.byte()) {
    if (block == gif::extension) {
      cursor.take(1);  // Label.
      gif::skip_sub_blocks(cursor);
    } else if (block == gif::frame) {
      cursor.take(gif::frame_rectangle_bytes);
      gif::skip_colour_table(cursor, cursor.byte());
      cursor.take(1);  // Code size.
      gif::skip_sub_blocks(cursor);
    }
  }
  return canvas;
}

}  // namespace icelcd::draw
