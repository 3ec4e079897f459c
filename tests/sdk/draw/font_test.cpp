#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "sdk/draw/drawings.hpp"
#include "support/errors.hpp"

namespace icelcd::test {
namespace {

using draw::Font;
using draw::TextSize;

TEST_CASE("the built-in fonts have their cells, and a box for what they lack") {
  const auto cell = GENERATE(TextSize{5, 8}, TextSize{6, 12}, TextSize{8, 16}, TextSize{12, 24},
                             TextSize{16, 32}, TextSize{32, 64});
  CHECK(Font::built_in(cell.height).measure("W") == cell);
  CHECK(Font::built_in(cell.height).measure("日") == cell);
  CHECK(drawn(5, 8, [](auto& c) { c.text({}, "日"); }) ==
        "...../####./#..#./#..#./#..#./#..#./####./.....");
}

std::string in_utf16(char32_t character) {
  return {'\xFE', '\xFF', static_cast<char>(character >> 8), static_cast<char>(character)};
}

TEST_CASE("every built-in size has the European letters, lines, blocks, arrows and signs") {
  const int size = GENERATE(from_range(Font::built_in_sizes));
  const draw::TextStyle style{.font = Font::built_in(size)};
  std::u32string characters = U"ΆΈΉΊΌҐґẞ€₹₽₺₴₩₪₫₿℃℉Ω№™";
  characters += U"‰≤≥≈≠∞√−…–—‘’“”„•′″⁰⁴⁻₂";
  characters += U"✓✗⚠☀♥↵⇐⇒▲▶▼◀●○■";
  const std::vector<std::pair<char32_t, char32_t>> ranges = {
      {0xA1, 0xAC},   {0xAE, 0x17F},  {0x218, 0x21B},   {0x38E, 0x3A1},
      {0x3A3, 0x3CE}, {0x400, 0x45F}, {0x2190, 0x2199}, {0x2500, 0x259F}};
  for (const auto& [first, last] : ranges) {
    for (char32_t character = first; character <= last; ++character) {
      characters += character;
    }
  }
  std::string lacking;
  for (const char32_t character : characters) {
    if (report_of(in_utf16(character), style) != draw::TextReport{}) {
      lacking += draw::describe_character(character);
    }
  }
  CAPTURE(size);
  CHECK_THAT(lacking, Catch::Matchers::Equals(""));
}

TEST_CASE("at every built-in size lines meet, blocks fill their cells, and accents count") {
  const Font font = Font::built_in(GENERATE(from_range(Font::built_in_sizes)));
  const TextSize cell = font.measure("W");
  CAPTURE(cell.height);
  const auto frame_of = [&](const std::string& text) {
    Frame frame(font.measure(text).width, font.measure(text).height);
    draw::Canvas(frame).text({}, text, font);
    return frame;
  };
  // A line runs straight through the middle cell, and on into both of its neighbours.
  CHECK_THAT(dots(frame_of("╶─╴")), contains(std::string(cell.width + 2, '#')));
  CHECK_THAT(dots(draw::rotated(frame_of("╷\n│\n╵"), draw::Rotation::by_90)),
             contains(std::string(cell.height + 2, '#')));
  CHECK(dots(frame_of("██")).find('.') == std::string::npos);

  std::set<std::string> different;
  const std::vector<std::string> letters = {"s", "ś", "š", "ș", "3", "³",
                                            "o", "ö", "ő", "и", "й", "ѝ"};
  for (const std::string& letter : letters) {
    different.insert(dots(frame_of(letter)));
  }
  CHECK(different.size() == letters.size());
}

TEST_CASE("at no built-in size does a letter look like another of its script, or like a digit") {
  const int size = GENERATE(from_range(Font::built_in_sizes));
  const Font font = Font::built_in(size);
  using Ranges = std::vector<std::pair<char32_t, char32_t>>;
  // U+0110 is left out, since it rightly looks like U+00D0.
  const Ranges script = GENERATE(Ranges{{'A', 'Z'}, {'a', 'z'}, {0xC0, 0x10F}, {0x111, 0x17F}},
                                 Ranges{{0x386, 0x38A}, {0x38C, 0x3A1}, {0x3A3, 0x3CE}},
                                 Ranges{{0x400, 0x45F}, {0x490, 0x491}});
  std::map<std::string, char32_t> owners;
  std::string twins;
  const auto add = [&](char32_t first, char32_t last) {
    for (char32_t character = first; character <= last; ++character) {
      const std::string shape =
          drawn(size, size, [&](auto& c) { c.text({}, in_utf16(character), font); });
      if (const auto [owner, is_new] = owners.emplace(shape, character); !is_new) {
        twins += draw::describe_character(owner->second) + draw::describe_character(character);
      }
    }
  };
  add('0', '9');
  for (const auto& [first, last] : script) {
    add(first, last);
  }
  CAPTURE(size);
  CHECK_THAT(twins, Catch::Matchers::Equals(""));
}

TEST_CASE("the two digits of a small fraction stand apart, so that it does not pass for one") {
  const std::string fraction = GENERATE("¼", "½", "¾");
  CHECK_THAT(drawn(5, 8, [&](auto& c) { c.text({}, fraction); }), contains("/...../"));
}

TEST_CASE("accents and signs are drawn where the font has them") {
  const draw::TextStyle large{.font = Font::built_in(16)};
  CHECK(written("e\u0301", large) == written("é", large));
  CHECK(written("é", large) != written("e", large));
  CHECK(drawn(5, 4, [](auto& c) { c.text({}, "°"); }) == "...../.##../#..#./.##..");
}

const std::string tiny_bdf = R"(STARTFONT 2.1
FONT tiny
SIZE 3 72 72
FONTBOUNDINGBOX 2 3 0 -1
STARTPROPERTIES 3
PIXEL_SIZE 3
FONT_ASCENT 2
FONT_DESCENT 1
ENDPROPERTIES
CHARS 1
STARTCHAR j
ENCODING 106
SWIDTH 1000 0
DWIDTH 3 0
BBX 2 2 0 -1
BITMAP
40
C0
ENDCHAR
ENDFONT
)";

TEST_CASE("a bitmap font is read from a file") {
  const ScratchDirectory directory;
  const Font font = Font::load(directory.write("tiny.bdf", tiny_bdf));
  CHECK(drawn(6, 3, [&](auto& c) { c.text({}, "jj", font); }) == "....../.#..#./##.##.");
}

TEST_CASE("an outline font has any size") {
  const Font small = Font::load(ICELCD_OUTLINE_FONT, 16);
  const Font large = Font::load(ICELCD_OUTLINE_FONT, 48);
  CHECK(small.measure("ab").width == 16);
  CHECK(large.measure("ab").width == 48);
  CHECK(written("a", {.font = small}) != written("b", {.font = small}));
}

TEST_CASE("a bad font is refused with the cause") {
  const ScratchDirectory directory;
  const auto refuses = [](const std::filesystem::path& path, const std::string& cause) {
    check_error([&] { static_cast<void>(Font::load(path)); }, ErrorCode::file, cause);
  };
  refuses(directory / "line\nbreak", "line?break: No such file");
  refuses(directory / ".", "Is a directory");
  refuses(directory.write("empty", ""), "no font");
  refuses(directory.write("page.ttf", "<!DOCTYPE html>"), "no font");
  refuses(directory.write("cut.bdf", tiny_bdf.substr(0, 100)), "damaged");

  const auto tiny = directory.write("tiny.bdf", tiny_bdf);
  const ErrorCode bad_size = ErrorCode::invalid_argument;
  check_error([&] { static_cast<void>(Font::load(tiny, 9)); }, bad_size, "or give 3");
  check_error([&] { static_cast<void>(Font::load(tiny, 0)); }, bad_size, "1 to 256");
  check_error([] { static_cast<void>(Font::built_in(9)); }, bad_size, "8, 12, 16");
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  REQUIRE(text.find(from) != std::string::npos);
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

Font font_from(const std::string& contents) {
  const ScratchDirectory directory;
  return Font::load(directory.write("font.bdf", contents));
}

std::string in_font(const Font& font, const std::string& text) {
  return drawn(3, 3, [&](auto& c) { c.text({}, text, font); });
}

TEST_CASE("a BDF font is mended of what can be worked out") {
  const auto [from, to] = GENERATE(table<std::string, std::string>({
      {"CHARS 1\n", ""},
      {"CHARS 1", "CHARS 0"},
      {"CHARS 1", "CHARS 7"},
      {"ENDFONT\n", ""},
      {"ENDCHAR\nENDFONT\n", ""},
      {"ENDCHAR\n", ""},
      {"ENDPROPERTIES\n", ""},
      {"STARTPROPERTIES 3\n", ""},
      {"STARTFONT 2.1\n", ""},
      {"STARTFONT", "\xEF\xBB\xBFSTARTFONT"},
      {"SIZE 3 72 72\n", ""},
      {"STARTCHAR j\n", ""},
      {"FONTBOUNDINGBOX 2 3 0 -1\n", ""},
      {"\n", " \r\n  "},
  }));
  CAPTURE(from, to);
  CHECK(in_font(font_from(replaced(tiny_bdf, from, to)), "j") == ".../.#./##.");
}

TEST_CASE("a BDF font that gives no height takes that of its glyphs") {
  const Font font =
      font_from(replaced(tiny_bdf, "ASCENT 2\nFONT_DESCENT 1", "ASCENT 0\nFONT_DESCENT 0"));
  CHECK(in_font(font, "j") == ".#./##./...");
}

TEST_CASE("a BDF font that cannot be mended is refused with its line") {
  const std::string loose = replaced(tiny_bdf, "ENDFONT\n", "");
  const auto refuses = [](const std::string& contents, const std::string& cause) {
    check_error([&] { font_from(contents); }, ErrorCode::file, cause);
  };
  refuses(replaced(loose, "C0\nENDCHAR\n", ""), "glyph 106 has 1 rows, and its BBX says 2");
  refuses(replaced(loose, "C0", "XY"), "line 18: ");
  refuses(replaced(loose, "BBX 2", "BBX 99999"), "out of range");
  refuses(replaced(loose, "ENCODING 106\n", ""), "no ENCODING");
  refuses(loose + std::string(std::size_t{32} << 20, '\n'), "32 MiB");
}

TEST_CASE("a font's codes are converted by its character set") {
  const auto [registry, encoding, code, character, other] =
      GENERATE(table<std::string, std::string, int, std::string, std::string>({
          {"ISO8859", "2", 0xA3, "Ł", "£"},
          {"ISO8859", "15", 0xA4, "€", "¤"},
          {"KOI8", "R", 0xC4, "д", "Ä"},
          {"microsoft", "cp1251", 0xE4, "д", "ä"},
          {"CP1251", "1", 0xE4, "д", "ä"},
          {"Unicode", "0", 0x434, "д", "ä"},
          {"IBM", "CP437", 0xDB, "█", "Û"},
          {"GB2312.1980", "0", 0x4E42, "温", "乂"},
          {"JISX0208.1983", "0", 0x2433, "こ", "␳"},
          {"KSC5601.1987", "0", 0x3E48, "안", "㹈"},
          {"misc", "FontSpecific", 0xA3, "£", "Ł"},
          {"unheard", "of", 0x41, "A", "B"},
      }));
  CAPTURE(registry);
  const std::string coded = replaced(tiny_bdf, "106", std::to_string(code));
  const std::string by_properties = replaced(coded, "STARTPROPERTIES 3",
                                             "STARTPROPERTIES 5\nCHARSET_REGISTRY \"" + registry +
                                                 "\"\nCHARSET_ENCODING \"" + encoding + "\"");
  const std::string by_name =
      replaced(coded, "tiny", "-a-b-medium-r-normal--3-30-72-72-c-30-" + registry + "-" + encoding);
  for (const std::string& file :
       {by_properties, by_name, replaced(by_properties, "CHARS 1\n", "")}) {
    CHECK(in_font(font_from(file), character) == ".../.#./##.");
    CHECK(in_font(font_from(file), other) != ".../.#./##.");
  }
}

TEST_CASE("a font borrows what it lacks from the built-in one") {
  const Font font = font_from(replaced(tiny_bdf, "FONT_ASCENT 2", "FONT_ASCENT 7"));
  CHECK(written("£é", {.font = font}) == written("£é"));
  CHECK(report_of("£é", {.font = font}) == draw::TextReport{});
}

TEST_CASE("dots that rise above a font's declared line are not cut off") {
  const Font font = font_from(replaced(tiny_bdf, "BBX 2 2 0 -1", "BBX 2 2 0 1"));
  CHECK(written("j", {.font = font}).starts_with(".#."));
}

}  // namespace
}  // namespace icelcd::test
