// GIF89a, sections 17 to 27.
#include "decode/gif_reader.hpp"

#include <cstddef>
#include <ratio>

namespace icelcd::draw {
namespace {

constexpr std::size_t signature_bytes = 6;
constexpr int extension = '!';
constexpr int image_separator = ',';
constexpr char trailer = ';';
constexpr int graphic_control_label = 0xF9;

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

GifFrame::Disposal disposal_in(int flags) {
  constexpr int method_mask = 0x07;
  constexpr int restore_to_background = 2;
  constexpr int restore_to_previous = 3;
  switch (flags >> 2 & method_mask) {
    case restore_to_background:
      return GifFrame::Disposal::clear;
    case restore_to_previous:
      return GifFrame::Disposal::restore;
    default:
      return GifFrame::Disposal::keep;
  }
}

void read_control_block(std::string_view block, GifFrame& frame) {
  Cursor cursor(block);
  cursor.take(2);  // Introducer and label.
  if (cursor.byte() < 4) {
    return;  // Too short to hold its fields.
  }
  frame.disposal = disposal_in(cursor.byte());
  frame.delay = std::chrono::duration<int, std::centi>(cursor.little_endian(2));
  frame.control_block = block;
}

}  // namespace

GifReader::GifReader(std::string_view file) : cursor_(file) {
  cursor_.take(signature_bytes);
  canvas_ = {cursor_.little_endian(2), cursor_.little_endian(2)};
  const int flags = cursor_.byte();
  cursor_.take(2);  // Background colour and aspect ratio.
  skip_colour_table(cursor_, flags);
  header_ = read_since(file);
}

std::optional<GifFrame> GifReader::next() {
  GifFrame frame;
  for (;;) {
    const std::string_view start = cursor_.rest();
    const int block = cursor_.byte();
    if (block == trailer) {
      return std::nullopt;
    }
    if (block == extension) {
      const int label = cursor_.byte();
      skip_sub_blocks(cursor_);
      if (label == graphic_control_label) {
        read_control_block(read_since(start), frame);
      }
    } else if (block == image_separator) {
      frame.left = cursor_.little_endian(2);
      frame.top = cursor_.little_endian(2);
      frame.size = {cursor_.little_endian(2), cursor_.little_endian(2)};
      skip_colour_table(cursor_, cursor_.byte());
      cursor_.take(1);  // Code size.
      skip_sub_blocks(cursor_);
      frame.image_block = read_since(start);
      return frame;
    }
  }
}

std::string GifReader::as_file(const GifFrame& frame) const {
  return std::string(header_).append(frame.control_block).append(frame.image_block) + trailer;
}

std::string_view GifReader::read_since(std::string_view earlier_rest) const {
  return earlier_rest.substr(0, earlier_rest.size() - cursor_.rest().size());
}

}  // namespace icelcd::draw
