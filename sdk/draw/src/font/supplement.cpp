#include "font/supplement.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "font/built_in_fonts.hpp"
#include "font/own_glyphs.hpp"
#include "icelcd/draw/font.hpp"

namespace icelcd::draw {
namespace {

struct Supplement {
  /// The first suits Spleen's letters best, and 6x12 has the most signs.
  std::vector<std::string> fonts;
  int factor = 1;
  /// Spleen has only a few lines and no blocks at this size, and theirs would not meet its own.
  bool draws_lines = false;
};

const Supplement& supplement_for(int size) {
  static const std::map<int, Supplement> supplements = {
      {8, {.fonts = {"fixed-5x8", "fixed-6x12"}, .draws_lines = true}},
      {12, {.fonts = {"fixed-6x12"}, .draws_lines = true}},
      {16, {.fonts = {"fixed-8x13", "fixed-6x12"}}},
      {24, {.fonts = {"fixed-6x12"}, .factor = 2}},
      {32, {.fonts = {"fixed-8x13", "fixed-6x12"}, .factor = 2}},
      {64, {.fonts = {"fixed-8x13", "fixed-6x12"}, .factor = 4}},
  };
  return supplements.at(size);
}

bool is_line_or_block(char32_t character) {
  return character >= U'\u2500' && character <= U'\u259F';
}

/// Opens a font only when it is first needed. Lines and blocks keep their place in the cell.
std::optional<Glyph> fixed_glyph(const std::string& font, char32_t character, LineMetrics line) {
  static std::mutex mutex;
  static std::map<std::string, Face> faces;
  const std::scoped_lock lock(mutex);
  if (!faces.contains(font)) {
    faces.try_emplace(font, built_in_font_file(font), std::nullopt);
  }
  const Face& face = faces.at(font);
  std::optional<Glyph> glyph = face.render(character);
  if (glyph && is_line_or_block(character)) {
    glyph->top += face.line().ascent - line.ascent;
  }
  return glyph;
}

std::optional<Glyph> in_cell(Glyph glyph, int cell_width, LineMetrics line) {
  glyph.left += std::max(cell_width - glyph.advance, 0) / 2;
  glyph.advance = std::max(cell_width, glyph.right());
  return seated(std::move(glyph), line);
}

}  // namespace

std::optional<Glyph> built_in_glyph(const Face& spleen, int cell_width, char32_t character) {
  const LineMetrics line = spleen.line();
  const Supplement& supplement = supplement_for(line.height);
  std::optional<Glyph> glyph = own_glyph(character, line.height);
  if (!glyph && !(supplement.draws_lines && is_line_or_block(character))) {
    glyph = spleen.render(character);
  }
  if (glyph) {
    return glyph;
  }

  for (const std::string& font : supplement.fonts) {
    glyph = glyph ? glyph : fixed_glyph(font, character, line);
  }
  glyph = glyph ? glyph : own_glyph(character, Font::built_in_sizes.front());
  return glyph ? in_cell(enlarged(*glyph, supplement.factor), cell_width, line) : std::nullopt;
}

}  // namespace icelcd::draw
