#include "icelcd/draw/console.hpp"
#include "sdk/draw/drawings.hpp"
#include "support/errors.hpp"

namespace icelcd::test {
namespace {

using namespace std::string_literals;
using draw::Console;
using draw::Font;
using draw::TextReport;
using draw::TextSize;

TEST_CASE("text wraps at spaces, and within a word that no row can hold") {
  CHECK(written("one two three") == written_at({}, "one two\nthree"));
  CHECK(written("one twelve") == written_at({}, "one\ntwelve"));
  CHECK(written("12345678   next") == written_at({}, "12345678\nnext"));
  CHECK(written("a 1234567890") == written_at({}, "a 123456\n7890"));
  CHECK(written("one two three", {.wrap = false}) == written_at({}, "one two "));
  CHECK(Font::built_in().measure("one two three", 40) == TextSize{35, 16});
  CHECK(Font::built_in().measure("ab", 0) == TextSize{5, 16});
  CHECK(Font::built_in().measure("") == TextSize{0, 0});
}

TEST_CASE("text is aligned in its box") {
  using draw::Align;
  using draw::VerticalAlign;
  CHECK(written("ab", {.align = Align::centre}) == written_at({15, 0}, "ab"));
  CHECK(written("ab", {.align = Align::right}) == written_at({30, 0}, "ab"));
  CHECK(written("ab", {.vertical_align = VerticalAlign::middle}) == written_at({0, 8}, "ab"));
  CHECK(written("ab", {.vertical_align = VerticalAlign::bottom}) == written_at({0, 16}, "ab"));
  CHECK(written("1\n2\n3\n4", {.vertical_align = VerticalAlign::bottom}) == written("1\n2\n3"));
}

TEST_CASE("text as people pipe it looks like a clean copy, however it is split") {
  const auto [piped, clean] = GENERATE(table<std::string, std::string>({
      {"\xEF\xBB\xBFhi", "hi"},
      {"\xFF\xFEh\0\xE9\0\r\0\n\0\x3D\xD8\x00\xDE"s, "hé\n日"},
      {"\xFE\xFF\0h\0\xE9\xDC\x00\0!"s, "hé日!"},
      {"a\r\n\r\nb\r\n", "a\n\nb"},
      {"a\tb", "a   b"},
      {"100 of 9\r99%", "99%"},
      {"_\bb\a\0c"s, "bc"},
      {"\x1B[1;31mred\x1B(B\x1B[m!", "red!"},
      {"\x1B]8;;file:///é\x1B\\link\x1B]0;title\a.", "link."},
      {"\x1B]stray\nseen", "\nseen"},
      {"old\n\x1B[H\x1B[2J\x1B[3Jnew", "new"},
      {"old\n\x1B[H\x1B[Jnew\x1B[J!", "new!"},
      {"old\fnew\f", "new"},
      {"e\u0301\u200Bx", "éx"},
      {"a\u2009b\u3000c", "a b c"},
      {"👩\u200D💻🇫🇷.", "日日."},
      {"é\xFFé\xE2\x82zé\xF0\x9F", "é日é日zé日"},
      {"21\xB0 \x80\x84s\xFC\xDF\x93", "21° €„süß“"},
      {"\xAB\xA0th\xE9\xA0\xBB", "« thé »"},
      {"\xF6\nCAF\xC9\x85", "ö\nCAFÉ…"},
      {"a日\xFF", "a日日"},
      {"é\nth\xE9\né", "é\nthé\né"},
      {"ééé\n\xFF\xFF\xFFé", "ééé\n日日日é"},
  }));
  CAPTURE(piped);
  CHECK(written(piped) == written(clean));

  Console console(40, 24);
  for (const char byte : piped) {
    console.write({&byte, 1});
  }
  console.finish();
  CHECK(dots(console.frame()) == written(clean));
}

TEST_CASE("an escape that one stream leaves open does not swallow the next") {
  Console console(40, 24);
  console.write("a\x1B]0;title");
  console.finish();
  console.write("bc");
  CHECK(dots(console.frame()) == written("abc"));
}

TEST_CASE("a console shows its last rows") {
  Console console(40, 24);
  console.write("1\n2\n3\n");
  CHECK(dots(console.frame()) == written("1\n2\n3"));
  console.write("one two three");
  CHECK(dots(console.frame()) == written("3\none two\nthree"));
  console.write("\n" + std::string(100'000, 'x') + "end");
  CHECK(dots(console.frame()) == written("xxxxxxxx\nxxxxxxxx\nend"));
}

TEST_CASE("a named encoding is read, however it is split") {
  const auto [encoding, bytes, clean] = GENERATE(table<std::string, std::string, std::string>({
      {"KOI8-R", "\xCD\xC9\xD2", "мир"},
      {"latin-2", "\xA3\xF3\x64\xBC", "Łódź"},
      {"cp437", "\xC9\xCD\xBB", "╔═╗"},
      {"Latin1", "\xC3\xA9", "Ã©"},
      {"utf8", "a\xE9z", "a日z"},
      {"SHIFT_JIS", "\x84\x44\x84", "Д日"},
      {"ISO-2022-JP", "\x1B$B'%\x1B(Bz", "Дz"},
      {"UTF-16LE", "\x00\xDC\x14\x04"s, "日Д"},
      {"CP1258", "ab", "ab"},
  }));
  CAPTURE(encoding);
  CHECK(written(bytes, {.encoding = encoding}) == written(clean));
  Console console(40, 24, {.encoding = encoding});
  for (const char byte : bytes) {
    console.write({&byte, 1});
  }
  console.finish();
  CHECK(dots(console.frame()) == written(clean));
}

TEST_CASE("an unknown encoding is refused") {
  check_error([] { written("a", {.encoding = "klingon"}); }, ErrorCode::invalid_argument,
              "iconv -l");
}

TEST_CASE("an unfinished line shows in its encoding, but no part of a character") {
  Console console(40, 24);
  console.write("caf\xC3");
  CHECK(dots(console.frame()) == written("caf"));
  console.write("\xA9\n21\xB0 ");
  CHECK(dots(console.frame()) == written("café\n21°"));
}

TEST_CASE("the report names the first character that is not drawn as it is written") {
  CHECK(report_of("10³ 1¼ schön año") == TextReport{});
  CHECK(report_of("a日本").missing == U'日');
  CHECK(report_of("é\xFFé").missing == TextReport::bad_byte);
  CHECK(report_of("q\u0301").missing == U'\u0301');
  CHECK(report_of("☝\U0001F3FD").missing == U'\U0001F3FD');
  CHECK(report_of("aא").unshaped == U'א');
  CHECK(report_of("Ｗ").missing == U'Ｗ');
  CHECK(written("Ｗ") == written("W"));
  CHECK(draw::describe_character(U'é') == "'é' (U+00E9)");
}

TEST_CASE("the report tells of text that is cut, and of no other") {
  const Font huge = Font::built_in(64);
  CHECK(report_of("12:34", {.font = huge}) == TextReport{.is_too_tall = true});
  CHECK(report_of("12:34", {.font = huge, .wrap = false}) == TextReport{.is_too_wide = true});
  CHECK(report_of("12:34", {.font = huge, .align = draw::Align::right, .wrap = false}).is_too_wide);
  CHECK(report_of("12:3   \n\n", {.font = huge}) == TextReport{});
  CHECK(report_of(std::string(200, 'x')) == TextReport{});
  CHECK(report_of(std::string(201, 'x')).is_too_tall);

  Console console(40, 24);
  TextReport report;
  console.write("日\n1\n2\n3\n");
  CHECK(dots(console.frame(report)) == written("1\n2\n3"));
  CHECK(report == TextReport{});
  console.write(std::string(25, 'x'));
  CHECK(dots(console.frame(report)) == written("xxxxxxxx\nxxxxxxxx\nx"));
  CHECK(report.is_too_tall);
}

TEST_CASE("a fit takes the largest size that shows it all") {
  const auto [text, size] = GENERATE(table<std::string, int>(
      {{"abc", 24}, {"abcd", 16}, {"a\nb", 12}, {"one two six", 8}, {"a\nb\nc", 8}}));
  CAPTURE(text);
  CHECK(written(text, {.fit = true}) == written(text, {.font = Font::built_in(size)}));
  Console console(40, 24, {.fit = true});
  console.write(text + "\n");
  CHECK(dots(console.frame()) == written(text, {.fit = true}));
}

TEST_CASE("a fit finds the size of an outline font, and tells if there is none") {
  const Font font = Font::load(ICELCD_OUTLINE_FONT);
  CHECK(written("abcde", {.font = font, .wrap = false, .fit = true}) ==
        written("abcde", {.font = Font::load(ICELCD_OUTLINE_FONT, 16)}));
  CHECK(report_of(std::string(201, 'x'), {.fit = true}).is_too_tall);
}

}  // namespace
}  // namespace icelcd::test
