#pragma once

#include <cstdint>
#include <string_view>

#include "icelcd/frame.hpp"
#include "lcdproc/character_rom.hpp"
#include "lcdproc/hd44780.hpp"

namespace icelcd::cli {

/// In characters. The default is LCDd's.
struct ScreenSize {
  static constexpr int default_columns = 20;
  static constexpr int max_rows = 4;

  int columns = default_columns;
  int rows = max_rows;

  /// From text such as "20x4". Throws UsageError unless one HD44780 can drive that size.
  [[nodiscard]] static ScreenSize parse(std::string_view typed);
};

/// The glass of a character module, drawn in the middle of a frame and as large as whole dots let
/// it be.
class CharacterScreen {
 public:
  /// Throws Error if the characters do not fit a frame of `width` by `height` dots.
  CharacterScreen(ScreenSize size, int width, int height, const CharacterRom& rom = CharacterRom());

  [[nodiscard]] Frame draw(const Hd44780& controller) const;

 private:
  [[nodiscard]] std::uint8_t code_at(const Hd44780& controller, int column, int row) const;
  void draw_cell(Frame& frame, const Glyph& glyph, int column, int row) const;

  ScreenSize size_;
  int width_;
  int height_;
  int dot_width_;
  int dot_height_;
  CharacterRom rom_;
};

}  // namespace icelcd::cli
