#include "lcdproc/character_rom.hpp"

#include <climits>
#include <string_view>

#include "icelcd/draw/canvas.hpp"
#include "icelcd/frame.hpp"

namespace icelcd::cli {
namespace {

/// Characters at one code after another. A space leaves its code as it is.
struct Run {
  std::uint8_t first_code;
  std::u32string_view characters;
};

/// Where a display's ROM differs from Latin-1, as far as LCDd makes use of it.
struct CharacterMap {
  std::string name;
  std::vector<Run> runs;
};

std::vector<Run> joined(std::vector<Run> runs, const std::vector<Run>& more) {
  runs.insert(runs.end(), more.begin(), more.end());
  return runs;
}

const std::vector<CharacterMap>& character_maps() {
  // The HD44780's ROMs A00 and A02.
  static const std::vector<Run> japanese = {{0x5c, U"¥"},      {0x7e, U"→←"},    {0xa5, U"·"},
                                            {0xdf, U"° äß µ"}, {0xec, U"¢£ñöþ"}, {0xf5, U"ü ¶"},
                                            {0xfd, U"÷ █"}};
  static const std::vector<Run> european = {{0x10, U"▶◀“”⇈⇊●↵↑↓→←≤≥▲▼"},
                                            {0x7f, U"⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♫τ ΘΩδ∞♥ε∩"}};
  static const std::vector<Run> russian = joined(european, {{0xac, U"ЮЯ"}, {0xd8, U"Ф"}});

  static const std::vector<CharacterMap> maps = {
      {"hd44780_default", japanese},
      {"hd44780_euro", european},
      {"ea_ks0073",
       {{0x10, U"▶◀⇈⇊«»↖↗↙↘▲▼↵^"},
        {0x5b, U"ÄÖÑÜ§¿"},
        {0x7b, U"äöñüà°¹²³"},
        {0x8a, U"½¼±≥≤µ♪♫ ♥◆"},
        {0xa0, U"@£$¥èéùìòÇ Øø ÅåΔ¢þ τλ¶"},
        {0xbc, U"ÆæßÉ"},
        {0xc4, U"_ÈÊêç"},
        {0xce, U"~"},
        {0xda, U"|"},
        {0xdd, U"· →"},
        {0xe0, U"↓←Á ÓÚÝáíóúýÔôÙû"},
        {0xf3, U"¦¸"},
        {0xf8, U"¨´[\\]{ }"}}},
      {"sed1278f_0b",
       {{0x10, U"±"},
        {0x1e, U"²³"},
        {0x80, U"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿"},
        {0xa0, U"áíóú¢£¥₧ƒ¡ÃãÕõØø"},
        {0xb1, U"¨° ´½¼×÷≤≥«»≠√¯"},
        {0xc7, U"→←"},
        {0xcd, U"·®©"},
        {0xd2, U"§¶"},
        {0xdc, U"Þ"},
        {0xe0, U"ß"},
        {0xea, U"µ"},
        {0xf5, U"¾"},
        {0xfd, U"ÿ"}}},
      {"hd44780_koi8_r", russian},
      {"hd44780_cp1251", russian},
      {"hd44780_8859_5", russian},
      {"upd16314", joined(japanese, {{0x80, U"ÄÀÅáå ÖöØøÜü\\ ~§Ææ£"}, {0x98, U"¦Ç"}})},
      {"weh001602a_1",
       {{0x7e, U"→←ÛÙÚÜûùúÔÒÓ ôòóö¿ÊÈÉËêèéëÁÄ âàáä"},
        {0xa1, U"îìíï Ññ"},
        {0xaf, U"Æ§± £"},
        {0xbc, U"¶"},
        {0xc0, U"ø Ðßç ¤ µØÿÃ¢ãÕõ ¨°´"},
        {0xd6, U"÷«»"},
        {0xdc, U"®©"},
        {0xe2, U"½¼ ¾"},
        {0xfa, U"þ   Þ"}}},
      {"none", {{0x1a, U"→←"}}},
  };
  return maps;
}

Glyph glyph_of(char32_t character) {
  const std::string bytes = {static_cast<char>(character >> CHAR_BIT),
                             static_cast<char>(character)};
  Frame cell(Glyph::width, Glyph::height);
  const draw::Canvas canvas(cell);
  canvas.text_box(canvas.bounds(), bytes, {.wrap = false, .encoding = "UTF-16BE"});
  Glyph glyph;
  for (int y = 0; y < Glyph::height; ++y) {
    std::uint8_t& row = glyph.rows.at(y);
    for (int x = 0; x < Glyph::width; ++x) {
      row = static_cast<std::uint8_t>((row << 1) | (cell.get(x, y) ? 1 : 0));
    }
  }
  return glyph;
}

}  // namespace

std::vector<std::string> CharacterRom::map_names() {
  std::vector<std::string> names;
  for (const CharacterMap& map : character_maps()) {
    names.push_back(map.name);
  }
  return names;
}

CharacterRom::CharacterRom(std::size_t map) {
  for (char32_t code = 0; code < code_count; ++code) {
    const bool is_control = code < U' ' || (code > U'~' && code < U'\u00A0');
    glyphs_.at(code) = glyph_of(is_control ? draw::TextReport::bad_byte : code);
  }
  for (const auto& [first_code, characters] : character_maps().at(map).runs) {
    for (std::size_t index = 0; index < characters.size(); ++index) {
      if (characters[index] != U' ') {
        glyphs_.at(first_code + index) = glyph_of(characters[index]);
      }
    }
  }
}

}  // namespace icelcd::cli
