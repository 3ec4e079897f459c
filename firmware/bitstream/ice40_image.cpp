// The format is the one that Project IceStorm describes: a comment, a preamble, and then commands
// up to one that wakes the FPGA.

#include "firmware/ice40_image.hpp"

#include <algorithm>
#include <stdexcept>

#include "crc.hpp"
#include "firmware/bad_bitstream.hpp"

namespace icelcd::firmware {
namespace {

constexpr std::array<std::uint8_t, 4> preamble = {0x7E, 0xAA, 0x99, 0x7E};

// The high digit is the operation, and the low one the length of its big-endian argument.
enum class Command : std::uint8_t {
  control = 0x01,
  set_bank = 0x11,
  check_crc = 0x22,
  set_oscillator = 0x51,
  set_last_column = 0x62,
  set_row_count = 0x72,
  set_first_row = 0x82,
  set_boot_flags = 0x92,
};
constexpr unsigned argument_length_mask = 0x0F;

enum class Control : std::uint8_t { logic_data = 1, ram_data = 3, reset_crc = 5, wake_up = 6 };
constexpr std::size_t zeros_after_data = 2;

std::uint8_t mask_of(std::size_t position) {
  constexpr unsigned first_bit = 0x80;
  return static_cast<std::uint8_t>(first_bit >> (position % 8));
}

}  // namespace

class Ice40Image::Parser {
 public:
  Parser(std::span<const std::uint8_t> file, Ice40Image& image)
      : file_(file), reader_(file), image_(image) {}

  /// Returns the image's size.
  std::size_t parse() {
    skip_preamble();
    while (!awake_) {
      obey(reader_.u8());
    }
    if (image_.crc_end_ <= image_.crc_begin_) {
      throw BadBitstream::corrupt("it has no CRC");
    }
    while (reader_.remaining() > 0 && file_[reader_.position()] == 0) {
      reader_.skip(1);
    }
    return reader_.position();
  }

 private:
  void skip_preamble() {
    const auto found = std::ranges::search(file_, preamble).begin();
    if (found == file_.end()) {
      throw BadBitstream("is not an iCE40 bitstream; give a .bin from build/bitstreams");
    }
    reader_.skip(found - file_.begin() + preamble.size());
  }

  std::size_t read_argument(std::uint8_t command) {
    std::size_t argument = 0;
    for (const std::uint8_t byte : reader_.bytes(command & argument_length_mask)) {
      argument = argument << 8 | byte;
    }
    return argument;
  }

  void obey(std::uint8_t command) {
    const std::size_t argument = read_argument(command);
    switch (static_cast<Command>(command)) {
      case Command::control:
        control(static_cast<Control>(argument));
        return;
      case Command::check_crc:
        check_crc(argument);
        return;
      case Command::set_bank:
        bank_ = argument;
        return;
      case Command::set_last_column:
        columns_ = argument + 1;
        return;
      case Command::set_row_count:
        row_count_ = argument;
        return;
      case Command::set_first_row:
        first_row_ = argument;
        return;
      case Command::set_oscillator:
      case Command::set_boot_flags:
        return;
    }
    throw unknown_command();
  }

  void control(Control what) {
    switch (what) {
      case Control::logic_data:
        skip_data();
        return;
      case Control::ram_data:
        note_ram_rows();
        skip_data();
        return;
      case Control::reset_crc:
        image_.crc_begin_ = reader_.position();
        return;
      case Control::wake_up:
        awake_ = true;
        return;
    }
    throw unknown_command();
  }

  void skip_data() { reader_.skip(columns_ * row_count_ / 8 + zeros_after_data); }

  void note_ram_rows() {
    if (bank_ >= image_.banks_.size() || first_row_ + row_count_ > ram_rows) {
      throw BadBitstream::corrupt("it fills block RAM that no iCE40 has");
    }
    RamBank& bank = image_.banks_.at(bank_);
    bank.columns = columns_;
    for (std::size_t row = 0; row < row_count_; ++row) {
      bank.row_starts.at(first_row_ + row) = 8 * reader_.position() + row * columns_;
    }
  }

  void check_crc(std::size_t stored) {
    image_.crc_end_ = reader_.position() - sizeof(std::uint16_t);
    if (crc16(file_.first(image_.crc_end_).subspan(image_.crc_begin_)) != stored) {
      throw BadBitstream::corrupt("its CRC is wrong");
    }
  }

  [[nodiscard]] BadBitstream unknown_command() const {
    return BadBitstream::corrupt("an unknown command ends at byte " +
                                 std::to_string(reader_.position()));
  }

  std::span<const std::uint8_t> file_;
  FieldReader reader_;
  Ice40Image& image_;
  std::size_t bank_ = 0;
  std::size_t columns_ = 0;
  std::size_t row_count_ = 0;
  std::size_t first_row_ = 0;
  bool awake_ = false;
};

Ice40Image::Ice40Image(std::span<const std::uint8_t> file) {
  try {
    const auto image = file.first(Parser(file, *this).parse());
    bytes_.assign(image.begin(), image.end());
  } catch (const std::out_of_range&) {
    throw BadBitstream::cut_short();
  }
}

std::size_t Ice40Image::ram_columns() const noexcept {
  std::size_t columns = 0;
  for (const RamBank& bank : banks_) {
    columns += bank.columns;
  }
  return columns;
}

bool Ice40Image::ram_bit(std::size_t column, std::size_t row) const {
  const std::size_t position = position_of(column, row);
  return (bytes_.at(position / 8) & mask_of(position)) != 0;
}

void Ice40Image::set_ram_bit(std::size_t column, std::size_t row, bool level) {
  if (ram_bit(column, row) != level) {
    const std::size_t position = position_of(column, row);
    bytes_.at(position / 8) ^= mask_of(position);
  }
}

Bytes Ice40Image::bytes() const {
  Bytes image = bytes_;
  const std::uint16_t crc = crc16(std::span(image).first(crc_end_).subspan(crc_begin_));
  image.at(crc_end_) = static_cast<std::uint8_t>(crc >> 8);
  image.at(crc_end_ + 1) = static_cast<std::uint8_t>(crc);
  return image;
}

std::size_t Ice40Image::position_of(std::size_t column, std::size_t row) const {
  for (const RamBank& bank : banks_) {
    if (column < bank.columns) {
      return bank.row_starts.at(row) + column;
    }
    column -= bank.columns;
  }
  throw std::out_of_range("the block RAM has no such column");
}

}  // namespace icelcd::firmware
