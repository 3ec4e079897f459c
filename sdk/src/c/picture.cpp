#include "c/picture.hpp"

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

#include "icelcd/error.hpp"

namespace icelcd::c {
namespace {

constexpr int dots_per_byte = 8;

int bytes_for(int dots) {
  return (dots + dots_per_byte - 1) / dots_per_byte;
}

bool bit_of(std::uint8_t byte, int number) {
  return (byte >> number & 1) != 0;
}

/// A picture's pages or rows, which are known to lie within its bytes.
class Lines {
 public:
  Lines(const icelcd_picture& picture, std::size_t count, std::size_t length)
      : bytes_(picture.bytes, picture.size),
        stride_(picture.stride == 0 ? length : picture.stride) {
    if (!holds(count, length)) {
      throw Error(ErrorCode::wrong_frame_size,
                  "the picture has " + std::to_string(bytes_.size()) + " bytes at a stride of " +
                      std::to_string(stride_) + ", but the panel takes " + std::to_string(count) +
                      " lines of " + std::to_string(length) +
                      " bytes; check its size, stride and layout");
    }
  }

  [[nodiscard]] std::uint8_t byte(int line, int position) const {
    return bytes_[line * stride_ + position];
  }

 private:
  // Too many bytes are refused as well: they are a picture for another panel, and would shear.
  // It divides because a product with the caller's stride could overflow.
  [[nodiscard]] bool holds(std::size_t count, std::size_t length) const {
    if (stride_ < length || bytes_.size() < length) {
      return false;
    }
    const std::size_t whole_lines = (bytes_.size() - length) / stride_ + 1;
    const std::size_t begun_lines = (bytes_.size() - 1) / stride_ + 1;
    return whole_lines == count && begun_lines == count;
  }

  std::span<const std::uint8_t> bytes_;
  std::size_t stride_;
};

void copy_pages(const icelcd_picture& picture, Frame& frame) {
  const Lines pages(picture, bytes_for(frame.height()), frame.width());
  for (int y = 0; y < frame.height(); ++y) {
    for (int x = 0; x < frame.width(); ++x) {
      frame.set(x, y, bit_of(pages.byte(y / dots_per_byte, x), y % dots_per_byte));
    }
  }
}

void copy_rows(const icelcd_picture& picture, Frame& frame) {
  constexpr int leftmost_bit = dots_per_byte - 1;
  const Lines rows(picture, frame.height(), bytes_for(frame.width()));
  for (int y = 0; y < frame.height(); ++y) {
    for (int x = 0; x < frame.width(); ++x) {
      frame.set(x, y, bit_of(rows.byte(y, x / dots_per_byte), leftmost_bit - x % dots_per_byte));
    }
  }
}

}  // namespace

void copy_picture(const icelcd_picture& picture, Frame& frame) {
  if (picture.bytes == nullptr) {
    throw Error(ErrorCode::invalid_argument, "the picture's bytes are NULL");
  }
  switch (picture.layout) {
    case ICELCD_PAGES:
      copy_pages(picture, frame);
      break;
    case ICELCD_ROWS:
      copy_rows(picture, frame);
      break;
    case ICELCD_ROWS_INVERTED:
      copy_rows(picture, frame);
      frame.invert();
      break;
    default:
      throw Error(ErrorCode::invalid_argument,
                  "the picture's layout is " + std::to_string(picture.layout) +
                      "; give ICELCD_PAGES, ICELCD_ROWS or ICELCD_ROWS_INVERTED");
  }
}

}  // namespace icelcd::c
