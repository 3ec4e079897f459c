#include "icelcd/draw/canvas.hpp"

#include <array>
#include <climits>
#include <functional>
#include <random>
#include <vector>

#include "icelcd/draw/console.hpp"
#include "sdk/draw/dots.hpp"
#include "support/errors.hpp"
#include "support/scratch_directory.hpp"

namespace icelcd::test {
namespace {

using namespace std::string_literals;
using draw::Canvas;
using draw::Console;
using draw::Font;
using draw::Ink;
using draw::Point;
using draw::Rect;
using draw::TextSize;

using Drawing = std::function<void(const Canvas&)>;

std::string drawn(int width, int height, const Drawing& drawing) {
  Frame frame(width, height);
  drawing(Canvas(frame));
  return dots(frame);
}

/// One of each shape, at these coordinates.
std::vector<Drawing> every_shape(int a, int b, int c, int d) {
  const std::array<Point, 4> corners = {{{a, b}, {c, d}, {b, c}, {d, a}}};
  const Rect box{a, b, c, d};
  Frame picture(9, 9);
  picture.fill(true);
  return {
      [=](const Canvas& canvas) { canvas.dot(corners[0]); },
      [=](const Canvas& canvas) { canvas.line(corners[0], corners[1]); },
      [=](const Canvas& canvas) { canvas.rectangle(box, a); },
      [=](const Canvas& canvas) { canvas.circle(corners[0], c); },
      [=](const Canvas& canvas) { canvas.ellipse(box); },
      [=](const Canvas& canvas) { canvas.polygon(corners); },
      [=](const Canvas& canvas) { canvas.fill_rectangle(box, a); },
      [=](const Canvas& canvas) { canvas.fill_circle(corners[0], c); },
      [=](const Canvas& canvas) { canvas.fill_ellipse(box); },
      [=](const Canvas& canvas) { canvas.fill_polygon(corners); },
      [=](const Canvas& canvas) { canvas.bitmap(corners[0], picture); },
      [=](const Canvas& canvas) { canvas.text(corners[0], "Wi\nde"); },
      [=](const Canvas& canvas) { canvas.text_box(box, "a b c", {.align = draw::Align::right}); }};
}

TEST_CASE("small shapes have the dots that one expects") {
  CHECK(drawn(5, 3, [](auto& c) { c.line({0, 0}, {4, 2}); }) == "#..../.##../...##");
  CHECK(drawn(5, 3, [](auto& c) { c.line({4, 2}, {0, 0}); }) == "#..../.##../...##");
  CHECK(drawn(2, 4, [](auto& c) { c.line({1, 0}, {0, 3}); }) == ".#/.#/#./#.");
  CHECK(drawn(4, 3, [](auto& c) { c.rectangle({0, 0, 4, 3}); }) == "####/#..#/####");
  CHECK(drawn(4, 4, [](auto& c) { c.rectangle({0, 0, 4, 4}, 1); }) == ".##./#..#/#..#/.##.");
  CHECK(drawn(3, 3, [](auto& c) { c.circle({1, 1}, 0); }) == ".../.#./...");
  CHECK(drawn(3, 3, [](auto& c) { c.fill_circle({1, 1}, 1); }) == ".#./###/.#.");
  CHECK(drawn(5, 5, [](auto& c) { c.circle({2, 2}, 2); }) == ".###./#...#/#...#/#...#/.###.");
  CHECK(drawn(7, 3, [](auto& c) { c.ellipse({0, 0, 7, 3}); }) == ".#####./#.....#/.#####.");
  CHECK(drawn(2, 2, [](auto& c) { c.rectangle({1, 0, -1, 2}); }) == "../..");

  const std::array<Point, 3> corners = {{{0, 0}, {3, 3}, {0, 3}}};
  CHECK(drawn(4, 4, [&](auto& c) { c.polygon(corners); }) == "#.../##../#.#./####");
  CHECK(drawn(4, 4, [&](auto& c) { c.fill_polygon(corners); }) == "#.../##../###./####");
}

TEST_CASE("a flood stops at a diagonal line and at the clip") {
  CHECK(drawn(3, 3, [](const Canvas& canvas) {
          canvas.line({0, 0}, {2, 2});
          canvas.flood_fill({2, 0});
        }) == "###/.##/..#");
  CHECK(drawn(3, 1, [](auto& c) { c.clipped_to({0, 0, 2, 1}).flood_fill({}); }) == "##.");
  CHECK(drawn(3, 1, [](auto& c) { c.flood_fill({INT_MAX, 0}); }) == "...");
}

TEST_CASE("a frame can be drawn on itself") {
  Frame frame(4, 1);
  frame.set(0, 0);
  Canvas(frame).bitmap({1, 0}, frame);
  CHECK(dots(frame) == "##..");
}

TEST_CASE("every ink and every clip meets the same dots of a shape") {
  std::mt19937 random;
  const auto any = [&random] { return static_cast<int>(random() % 30) - 5; };
  for (int round = 0; round < 40; ++round) {
    const Rect clip{any(), any(), any(), any()};
    for (const Drawing& shape : every_shape(any(), any(), any(), any())) {
      Frame whole(20, 20);
      shape(Canvas(whole));
      CHECK(drawn(20, 20, [&](auto& c) { shape(c.with_ink(Ink::invert)); }) == dots(whole));

      Frame cleared(20, 20);
      cleared.fill(true);
      shape(Canvas(cleared).with_ink(Ink::clear));
      cleared.invert();
      CHECK(dots(cleared) == dots(whole));

      Frame clipped(20, 20);
      shape(Canvas(clipped).clipped_to(clip));
      CHECK(dots(clipped) == drawn(20, 20, [&](auto& c) { c.clipped_to(clip).bitmap({}, whole); }));
    }
  }
}

// A loop over a whole shape would take hours here.
TEST_CASE("the farthest coordinates are clipped") {
  constexpr std::array extremes = {INT_MIN, 1, INT_MAX};
  for (int choice = 0; choice < 81; ++choice) {
    for (const Drawing& shape : every_shape(extremes[choice % 3], extremes[choice / 3 % 3],
                                            extremes[choice / 9 % 3], extremes[choice / 27])) {
      Frame frame(4, 4);
      shape(Canvas(frame).clipped_to({0, 0, 3, 4}));
      CHECK_FALSE(frame.get(3, 1));
    }
  }
  CHECK(drawn(2, 2, [](auto& c) { c.line({INT_MIN, INT_MIN}, {INT_MAX, INT_MAX}); }) == "#./.#");
  CHECK(drawn(2, 2, [](auto& c) { c.circle({1, INT_MAX}, INT_MAX); }) == "##/..");
  CHECK(drawn(2, 2, [](auto& c) { c.fill_circle({0, 0}, INT_MAX); }) == "##/##");
}

std::string written(const std::string& text, const draw::TextStyle& style = {}) {
  return drawn(40, 24, [&](auto& c) { c.text_box(c.bounds(), text, style); });
}

std::string written_at(Point top_left, const std::string& text) {
  return drawn(40, 24, [&](auto& c) { c.text(top_left, text); });
}

TEST_CASE("the built-in fonts have their cells, and a box for what they lack") {
  const auto cell = GENERATE(TextSize{5, 8}, TextSize{6, 12}, TextSize{8, 16}, TextSize{12, 24},
                             TextSize{16, 32}, TextSize{32, 64});
  CHECK(Font::built_in(cell.height).measure("W") == cell);
  CHECK(Font::built_in(cell.height).measure("日") == cell);
  CHECK(drawn(5, 8, [](auto& c) { c.text({}, "日"); }) ==
        "...../####./#..#./#..#./#..#./#..#./####./.....");
}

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
      {"e\u0301\u200Bx", "ex"},
      {"“é” ﬁ—", "\"e\" fi-"},
      {"👩\u200D💻🇫🇷.", "日日."},
      {"a\xFF\xE2\x82z\xC0\xAF\xF0\x9F", "a日日z日日"},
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

TEST_CASE("accents and signs are drawn where the font has them") {
  const draw::TextStyle large{.font = Font::built_in(16)};
  CHECK(written("e\u0301", large) == written("é", large));
  CHECK(written("é", large) != written("e", large));
  CHECK(drawn(5, 4, [](auto& c) { c.text({}, "°"); }) == "...../.##../#..#./.##..");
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

}  // namespace
}  // namespace icelcd::test
