#include "lcdproc/hd44780.hpp"

#include <bit>

namespace icelcd::cli {
namespace {

// The highest bit that is set names the instruction, and the bits below it are its operand.
enum class Instruction : std::uint8_t {
  none = 0x00,
  clear_display = 0x01,
  return_home = 0x02,
  entry_mode = 0x04,
  display_control = 0x08,
  shift = 0x10,
  function_set = 0x20,
  glyph_address = 0x40,
  text_address = 0x80,
};

constexpr int entry_shifts_bit = 0x01;
constexpr int entry_increments_bit = 0x02;
constexpr int display_on_bit = 0x04;
constexpr int shift_right_bit = 0x04;
constexpr int shift_display_bit = 0x08;
constexpr int second_line_address = 0x40;

int wrap(int value, int size) {
  return (value + size) % size;
}

}  // namespace

Hd44780::Hd44780() {
  clear();
}

void Hd44780::write_instruction(std::uint8_t instruction) {
  const std::uint8_t highest_bit = std::bit_floor(instruction);
  const int operand = instruction - highest_bit;
  const auto has = [operand](int bit) { return (operand & bit) != 0; };

  switch (static_cast<Instruction>(highest_bit)) {
    case Instruction::clear_display:
      clear();
      break;
    case Instruction::return_home:
      return_home();
      break;
    case Instruction::entry_mode:
      step_ = has(entry_increments_bit) ? 1 : -1;
      writing_shifts_ = has(entry_shifts_bit);
      break;
    case Instruction::display_control:
      on_ = has(display_on_bit);
      break;
    case Instruction::shift:
      if (has(shift_display_bit)) {
        shift_display_left(has(shift_right_bit) ? -1 : 1);
      } else {
        move_cursor(has(shift_right_bit) ? 1 : -1);
      }
      break;
    case Instruction::glyph_address:
      selected_ = Memory::glyphs;
      cursor_ = operand;
      break;
    case Instruction::text_address:
      set_text_address(operand);
      break;
    case Instruction::function_set:
    case Instruction::none:
      break;
  }
}

void Hd44780::write_data(std::uint8_t data) {
  if (selected_ == Memory::glyphs) {
    glyphs_.at(cursor_ / Glyph::height).rows.at(cursor_ % Glyph::height) = data;
  } else {
    text_.at(cursor_) = data;
    if (writing_shifts_) {
      shift_display_left(step_);
    }
  }
  move_cursor(step_);
}

std::uint8_t Hd44780::code_at(int line, int position) const {
  return text_.at(line * line_length + wrap(position + shift_, line_length));
}

const Glyph& Hd44780::custom_glyph(std::uint8_t code) const {
  return glyphs_.at(code % custom_glyph_count);
}

void Hd44780::clear() {
  text_.fill(' ');
  step_ = 1;
  return_home();
}

void Hd44780::return_home() {
  set_text_address(0);
  shift_ = 0;
}

void Hd44780::set_text_address(int address) {
  const int line = address / second_line_address;
  const int position = address % second_line_address;
  selected_ = Memory::text;
  // The datasheet leaves addresses past the end of a line undefined. Here they run on.
  cursor_ = wrap(line * line_length + position, text_size);
}

void Hd44780::move_cursor(int step) {
  const int size = selected_ == Memory::text ? text_size : custom_glyph_count * Glyph::height;
  cursor_ = wrap(cursor_ + step, size);
}

void Hd44780::shift_display_left(int step) {
  shift_ = wrap(shift_ + step, line_length);
}

}  // namespace icelcd::cli
