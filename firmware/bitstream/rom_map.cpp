#include "firmware/rom_map.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

#include "firmware/bad_bitstream.hpp"

namespace icelcd::firmware {
namespace {

// A block RAM that is used 2 bits wide puts 8 addresses in a row.
constexpr std::size_t max_word_bits = 64;

bool bit_of(const Bytes& bytes, std::size_t bit) {
  return (bytes.at(bit / 8) >> (bit % 8) & 1) != 0;
}

}  // namespace

RomMap::RomMap(std::size_t rom_bytes, std::size_t word_bits)
    : rom_bytes_(rom_bytes), word_bits_(word_bits) {
  if (!std::has_single_bit(rom_bytes) || !std::has_single_bit(word_bits) ||
      word_bits > 8 * rom_bytes) {
    throw std::out_of_range("a ROM has an impossible shape");
  }
  columns_.resize(8 * rom_bytes / row_count());
}

RomMap RomMap::locate(const Bytes& contents, const Ice40Image& image) {
  for (std::size_t word_bits = 8; word_bits <= max_word_bits; word_bits *= 2) {
    RomMap map(contents.size(), word_bits);
    if (map.find_columns(contents, image)) {
      return map;
    }
  }
  throw BadBitstream("does not hold the placeholder of " + std::to_string(contents.size()) +
                     " bytes exactly once; see that synthesis makes block RAM of each ROM");
}

RomMap RomMap::decode(FieldReader& fields) {
  const std::size_t rom_bytes = fields.u16();
  const std::size_t word_bits = fields.u16();
  RomMap map(rom_bytes, word_bits);
  for (std::size_t& column : map.columns_) {
    column = fields.u16();
  }
  return map;
}

void RomMap::encode(Fields& fields) const {
  fields.u16(rom_bytes_).u16(word_bits_);
  for (const std::size_t column : columns_) {
    fields.u16(column);
  }
}

Bytes RomMap::read(const Ice40Image& image) const {
  Bytes contents(rom_bytes_);
  for (std::size_t lane = 0; lane < columns_.size(); ++lane) {
    for (std::size_t row = 0; row < row_count(); ++row) {
      if (image.ram_bit(columns_[lane], row)) {
        const std::size_t bit = bit_at(lane, row);
        contents.at(bit / 8) |= static_cast<std::uint8_t>(1U << (bit % 8));
      }
    }
  }
  return contents;
}

void RomMap::write(const Bytes& contents, Ice40Image& image) const {
  if (contents.size() != rom_bytes_) {
    throw std::length_error("the contents do not have the size of their ROM");
  }
  for (std::size_t lane = 0; lane < columns_.size(); ++lane) {
    for (std::size_t row = 0; row < row_count(); ++row) {
      image.set_ram_bit(columns_[lane], row, bit_of(contents, bit_at(lane, row)));
    }
  }
}

std::size_t RomMap::row_count() const noexcept {
  return std::min(Ice40Image::ram_rows, 8 * rom_bytes_ / word_bits_);
}

std::size_t RomMap::bit_at(std::size_t lane, std::size_t row) const noexcept {
  const std::size_t word = lane / word_bits_ * row_count() + row;
  return word * word_bits_ + lane % word_bits_;
}

bool RomMap::find_columns(const Bytes& contents, const Ice40Image& image) {
  for (std::size_t lane = 0; lane < columns_.size(); ++lane) {
    int matches = 0;
    for (std::size_t column = 0; column < image.ram_columns(); ++column) {
      if (holds_lane(image, column, contents, lane)) {
        columns_[lane] = column;
        ++matches;
      }
    }
    if (matches != 1) {
      return false;
    }
  }
  return true;
}

bool RomMap::holds_lane(const Ice40Image& image, std::size_t column, const Bytes& contents,
                        std::size_t lane) const {
  for (std::size_t row = 0; row < row_count(); ++row) {
    if (image.ram_bit(column, row) != bit_of(contents, bit_at(lane, row))) {
      return false;
    }
  }
  return true;
}

}  // namespace icelcd::firmware
