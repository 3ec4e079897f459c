#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "lcdproc/hd44780.hpp"

namespace icelcd::cli {

/// The fixed characters, at the codes to which one of LCDd's character maps turns them. A code
/// that stands for none is a box.
class CharacterRom {
 public:
  /// The values of CharMap in LCDd.conf, with LCDd's default first.
  [[nodiscard]] static std::vector<std::string> map_names();

  /// `map` counts those names.
  explicit CharacterRom(std::size_t map = 0);

  [[nodiscard]] const Glyph& glyph(std::uint8_t code) const { return glyphs_.at(code); }

 private:
  static constexpr std::size_t code_count = 256;

  std::array<Glyph, code_count> glyphs_;
};

}  // namespace icelcd::cli
