// GIF89a, sections 17 to 27.
#include "decode/gif_reader.hpp"

#include <algorithm>
#include <cstddef>
#include <ratio>

namespace icelcd::draw {
namespace {

constexpr std::size_t signature_bytes = 6;
constexpr int extension = '!';
constexpr int image_separator = ',';
constexpr char trailer = ';';
constexpr int graphic_control_label = 0xF9;

std::string_view take_colour_table(Cursor& cursor, int flags) {
  constexpr int present = 0x80;
  constexpr int size_mask = 0x07;
  constexpr std::size_t bytes_per_colour = 3;
  return cursor.take((flags & present) == 0 ? 0 : bytes_per_colour << ((flags & size_mask) + 1));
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

void read_control_block(std::string_view sub_blocks, GifFrame& frame) {
  constexpr int has_transparency = 0x01;
  Cursor cursor(sub_blocks);
  if (cursor.byte() < 4) {
    return;  // Too short to hold its fields.
  }
  const int flags = cursor.byte();
  frame.disposal = disposal_in(flags);
  frame.delay = std::chrono::duration<int, std::centi>(cursor.little_endian(2));
  const int colour = cursor.byte();
  frame.transparent_colour = (flags & has_transparency) != 0 ? std::optional(colour) : std::nullopt;
}

/// Empty at the terminator, and shorter than it should be at the end of the file.
std::string_view take_sub_block(Cursor& cursor) {
  const auto length = static_cast<std::size_t>(cursor.byte());
  return cursor.take(std::min(length, cursor.rest().size()));
}

}  // namespace

std::string GifFrame::codes() const {
  std::string joined;
  for (Cursor cursor(sub_blocks); !cursor.rest().empty();) {
    joined += take_sub_block(cursor);
  }
  return joined;
}

GifReader::GifReader(std::string_view file) : cursor_(file) {
  cursor_.take(signature_bytes);
  canvas_ = {cursor_.little_endian(2), cursor_.little_endian(2)};
  const int flags = cursor_.byte();
  cursor_.take(2);  // Background colour and aspect ratio.
  colour_table_ = take_colour_table(cursor_, flags);
  if (colour_table_.empty()) {
    using namespace std::string_view_literals;
    colour_table_ = "\0\0\0\xFF\xFF\xFF"sv;  // Black and white, as section 11 advises.
  }
}

std::optional<GifFrame> GifReader::next() {
  try {
    return read_frame();
  } catch (const BadPicture&) {
    is_cut_ = true;
    return std::nullopt;
  }
}

std::optional<GifFrame> GifReader::read_frame() {
  GifFrame frame;
  while (!cursor_.rest().empty()) {
    const int block = cursor_.byte();
    if (block == trailer) {
      return std::nullopt;
    }
    if (block == extension) {
      const int label = cursor_.byte();
      const std::string_view sub_blocks = take_sub_blocks();
      if (label == graphic_control_label) {
        read_control_block(sub_blocks, frame);
        is_cut_ = is_cut_ || cursor_.rest().empty();  // It announces a frame.
      }
    } else if (block == image_separator) {
      read_image(frame);
      return frame;
    }
  }
  return std::nullopt;
}

void GifReader::read_image(GifFrame& frame) {
  constexpr int interlaced = 0x40;
  frame.left = cursor_.little_endian(2);
  frame.top = cursor_.little_endian(2);
  frame.size = {cursor_.little_endian(2), cursor_.little_endian(2)};
  const int flags = cursor_.byte();
  frame.is_interlaced = (flags & interlaced) != 0;
  const std::string_view own_table = take_colour_table(cursor_, flags);
  frame.colour_table = own_table.empty() ? colour_table_ : own_table;
  frame.colour_bits = cursor_.byte();
  frame.sub_blocks = take_sub_blocks();
}

std::string_view GifReader::take_sub_blocks() {
  const std::string_view start = cursor_.rest();
  while (!cursor_.rest().empty() && cursor_.rest().front() != '\0') {
    take_sub_block(cursor_);
  }
  is_cut_ = cursor_.rest().empty();
  cursor_.take(is_cut_ ? 0 : 1);
  return start.substr(0, start.size() - cursor_.rest().size());
}

}  // namespace icelcd::draw
