#pragma once

#include <cstddef>
#include <vector>

#include "firmware/bytes.hpp"
#include "firmware/ice40_image.hpp"

namespace icelcd::firmware {

/// Where synthesis and placement have put the bits of one ROM.
///
/// The ROM is cut into words, which fill the block RAM's rows in order. Each bit of the word has a
/// column of its own, anywhere in the chip. When the rows run out, another set of columns follows.
class RomMap {
 public:
  /// Finds a ROM by its contents, which must be noise.
  /// Throws BadBitstream unless every part of it is there exactly once.
  [[nodiscard]] static RomMap locate(const Bytes& contents, const Ice40Image& image);

  /// Throws std::out_of_range if the fields are no map.
  [[nodiscard]] static RomMap decode(FieldReader& fields);
  void encode(Fields& fields) const;

  [[nodiscard]] Bytes read(const Ice40Image& image) const;
  /// Throws std::length_error unless the contents have the ROM's size.
  void write(const Bytes& contents, Ice40Image& image) const;

 private:
  RomMap(std::size_t rom_bytes, std::size_t word_bits);

  [[nodiscard]] std::size_t row_count() const noexcept;
  /// The number, within the ROM, of the bit that columns_[lane] holds in this row.
  [[nodiscard]] std::size_t bit_at(std::size_t lane, std::size_t row) const noexcept;
  [[nodiscard]] bool find_columns(const Bytes& contents, const Ice40Image& image);
  [[nodiscard]] bool holds_lane(const Ice40Image& image, std::size_t column, const Bytes& contents,
                                std::size_t lane) const;

  std::size_t rom_bytes_;
  std::size_t word_bits_;
  std::vector<std::size_t> columns_;
};

}  // namespace icelcd::firmware
