#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "lcdproc/hd44780.hpp"

namespace icelcd::cli {

/// The fixed characters, at their codes in the HD44780's usual ROM (A00), which LCDd assumes. It
/// has ASCII and the symbols that LCDd maps Latin-1 to. Any other code is a box.
class CharacterRom {
 public:
  CharacterRom();

  [[nodiscard]] const Glyph& glyph(std::uint8_t code) const { return glyphs_.at(code); }

 private:
  static constexpr std::size_t code_count = 256;

  std::array<Glyph, code_count> glyphs_;
};

}  // namespace icelcd::cli
