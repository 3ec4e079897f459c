#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "firmware/bytes.hpp"

namespace icelcd::firmware {

/// What an iCE40 is configured from, as icepack writes it, with its block RAM open to change.
///
/// All the block RAMs stand side by side, as one matrix of bits with 16 columns for each.
class Ice40Image {
 public:
  static constexpr std::size_t ram_rows = 256;

  /// Takes the image at the start of `file`, which may go on after it. Throws BadBitstream.
  explicit Ice40Image(std::span<const std::uint8_t> file);

  [[nodiscard]] std::size_t ram_columns() const noexcept;
  /// Both throw std::out_of_range outside the matrix.
  [[nodiscard]] bool ram_bit(std::size_t column, std::size_t row) const;
  void set_ram_bit(std::size_t column, std::size_t row, bool level);

  [[nodiscard]] std::size_t size() const noexcept { return bytes_.size(); }
  /// With its CRC up to date.
  [[nodiscard]] Bytes bytes() const;

 private:
  class Parser;

  struct RamBank {
    std::size_t columns = 0;
    std::array<std::size_t, ram_rows> row_starts{};  ///< In bits, from the start of the image.
  };

  [[nodiscard]] std::size_t position_of(std::size_t column, std::size_t row) const;

  Bytes bytes_;
  std::array<RamBank, 4> banks_;
  /// The CRC covers the bytes from the first of these up to the second, and is stored there.
  std::size_t crc_begin_ = 0;
  std::size_t crc_end_ = 0;
};

}  // namespace icelcd::firmware
