#pragma once

#include <array>
#include <cstdint>

namespace icelcd::cli {

/// A character's dots: a byte for each row from the top, with the leftmost dot in bit 4.
struct Glyph {
  static constexpr int width = 5;
  static constexpr int height = 8;

  std::array<std::uint8_t, height> rows{};

  [[nodiscard]] bool get(int x, int y) const { return ((rows.at(y) >> (width - 1 - x)) & 1) != 0; }

  friend bool operator==(const Glyph&, const Glyph&) = default;
};

/// The memory and instructions of Hitachi's character controller, as far as they decide what is
/// seen. It is always in two-line mode, and has no visible cursor: LCDd draws its own.
class Hd44780 {
 public:
  static constexpr int line_count = 2;
  static constexpr int line_length = 40;
  /// Codes below this are custom characters; each of the eight has two codes.
  static constexpr std::uint8_t first_rom_code = 16;

  Hd44780();

  void write_instruction(std::uint8_t instruction);
  void write_data(std::uint8_t data);

  [[nodiscard]] bool is_on() const noexcept { return on_; }
  /// The code that is seen at this place, after any shift of the display.
  [[nodiscard]] std::uint8_t code_at(int line, int position) const;
  [[nodiscard]] const Glyph& custom_glyph(std::uint8_t code) const;

  friend bool operator==(const Hd44780&, const Hd44780&) = default;

 private:
  static constexpr int text_size = line_count * line_length;
  static constexpr int custom_glyph_count = 8;

  enum class Memory { text, glyphs };

  void clear();
  void return_home();
  void set_text_address(int address);
  void move_cursor(int step);
  void shift_display_left(int step);

  std::array<std::uint8_t, text_size> text_{};  ///< One line after the other.
  std::array<Glyph, custom_glyph_count> glyphs_{};
  Memory selected_ = Memory::text;
  int cursor_ = 0;  ///< Counts the selected memory's characters or rows.
  int step_ = 1;
  int shift_ = 0;
  bool writing_shifts_ = false;
  bool on_ = false;
};

}  // namespace icelcd::cli
