#include <bitset>
#include <sstream>
#include <vector>

#include "dots.hpp"
#include "icelcd/draw/canvas.hpp"
#include "support/errors.hpp"
#include "support/pictures.hpp"

namespace icelcd::test {
namespace {

using draw::ArrayLayout;
using Bytes = std::vector<int>;

Frame logo(int width = 128, int height = 64) {
  Frame frame(width, height);
  const draw::Canvas canvas(frame);
  canvas.ellipse({0, 0, width, height});
  canvas.fill_circle({width / 4, height / 2}, height / 5);
  canvas.text({width / 2, height / 2 - 3}, "logo");
  return frame;
}

Bytes bytes_of(const Frame& frame, const std::string& layout) {
  if (layout == "pages") {
    return {frame.bytes().begin(), frame.bytes().end()};
  }
  Bytes bytes;
  for (int y = 0; y < frame.height(); ++y) {
    for (int x = 0; x < frame.width(); ++x) {
      if (x % 8 == 0) {
        bytes.push_back(0);
      }
      bytes.back() |= (frame.get(x, y) ? 1 : 0) << (layout == "xbm" ? x % 8 : 7 - x % 8);
    }
  }
  return bytes;
}

std::string listed(const Bytes& bytes, const std::string& prefix = "0x") {
  std::ostringstream text;
  for (const int byte : bytes) {
    if (prefix == "B" || prefix == "0b") {
      text << prefix << std::bitset<8>(byte) << ",";
    } else {
      text << prefix << (prefix.empty() ? std::dec : std::hex) << byte << ", ";
    }
  }
  return text.str();
}

std::string array_of(const Bytes& bytes) {
  return "const unsigned char logo[] PROGMEM = {" + listed(bytes) + "};\n";
}

void check_array_refused(const std::string& source, const std::string& cause) {
  check_error([&] { load(source, 128, 64); }, ErrorCode::file, cause);
}

TEST_CASE("a C array of the panel's size is read in each layout and notation") {
  const std::string layout = GENERATE("xbm", "rows", "pages");
  const std::string prefix = GENERATE("0x", "0X", "", "0b", "B");
  CAPTURE(layout, prefix);
  const std::string source =
      "// With a 5x7 font\nuint8_t a[1024] = {" + listed(bytes_of(logo(), layout), prefix) + "};";
  CHECK(load(source, 128, 64) == logo());
  CHECK(notes_on(source) == "sample: read as a 128x64 C array with the layout '" + layout +
                                "'; --layout chooses another\n");
}

TEST_CASE("a C array's size is found where converters put it") {
  const std::string layout = GENERATE("xbm", "rows", "pages");
  const auto [before, after] = GENERATE(table<std::string, std::string>({
      {"#define LOGO_WIDTH 61\n#define LOGO_HEIGHT (29)\nchar a[] = {", "};"},
      {"#define SCREEN_WIDTH 128\n#define SCREEN_HEIGHT 64\n#define A_W 61\n#define A_H 29\n{",
       "}"},
      {"const int logoHeight = 29, logoWidth = 61;\rchar a[] = { // bytes\r", "};"},
      {"// For a 128x64 LCD\n// 'logo', 61x29px\nchar a[] = {", "};\nconst char* all[1] = {a};"},
      {"/* Size: 61 × 29 */ char a[1][2] = {{", "}};"},
      {"// Width: 61, Height: 29\nvoid f() { static char a[] = {", "}; }"},
      {"// 61px x 29px\nchar a[] = {", "};"},
      {"#define W 61\nconst int logoH = 29;\nchar a[] = {W, logoH, ", "};"},
      {"#define SCREEN_WIDTH 32\n#define SCREEN_HEIGHT 58\n// 61x29\nchar a[] = {", "};"},
      {"char gImage[] = { /* 0X00,0X01,0X3D,0X00,0X1D,0X00, */\n", "};"},
      {"char logo_61x29[] = {", "};"},
      {"GLCDBMAPDECL(logo) = {\n61, // width\n29, // height\n", "};"},
      {"char a[] = {0x3D, 0x00, 0x1D, 0x00, ", "};"},
      {"char gImage[] = {0X10, 0X01, 0X00, 0X3D, 0X00, 0X1D, ", "};"},
      {"// 'logo', 61x29px\n", ""},
  }));
  CAPTURE(layout, before);
  CHECK(load(before + listed(bytes_of(logo(61, 29), layout)) + after, 61, 29) == logo(61, 29));
}

TEST_CASE("a C array with only a width has as many rows as it holds") {
  const std::string sizes = "#define CUSTOM_BOOTSCREEN_BMPWIDTH 61\n#define BMP_BYTEWIDTH 8\n";
  CHECK(load(sizes + array_of(bytes_of(logo(61, 29), "rows")), 61, 29) == logo(61, 29));
}

TEST_CASE("the layout of a dithered photo is found") {
  const std::string layout = GENERATE("xbm", "rows", "pages");
  const draw::Dither dither = GENERATE(draw::Dither::diffusion, draw::Dither::ordered);
  const auto glow = [](int x, int y) {
    return 255 - ((x - 50) * (x - 50) + 3 * (y - 30) * (y - 30)) / 40;
  };
  const Frame photo = load(make_pgm(128, 64, glow), 128, 64, {.dither = dither});
  CAPTURE(layout, dither);
  CHECK(load(array_of(bytes_of(photo, layout)), 128, 64) == photo);
}

TEST_CASE("an unclear layout is refused, and may be named") {
  const Frame noise = Pictures().all_new();
  const std::string source = array_of(bytes_of(noise, "rows"));
  check_array_refused(source, "unclear how its 1024 bytes hold 128x64 dots; give --layout");
  CHECK(load(source, 128, 64, {.layout = ArrayLayout::rows}) == noise);
  CHECK(load(array_of(Bytes(1024)), 128, 64) == Frame(128, 64));
}

TEST_CASE("small lettering that is drawn in binary is read as it looks in the source") {
  Frame word(40, 7);
  draw::Canvas(word).text({1, 0}, "Ender 3");
  const Bytes bytes = bytes_of(word, "rows");
  check_array_refused("// 40x7\n" + array_of(bytes), "give --layout rows or xbm");
  CHECK(load("// 40x7\nchar a[] = {" + listed(bytes, "B") + "};", 40, 7) == word);
}

TEST_CASE("a layout that we do not read is not shown as another") {
  const Bytes pages = bytes_of(logo(), "pages");
  Bytes columns;
  for (std::size_t index = 0; index < pages.size(); ++index) {
    columns.push_back(pages[index % 8 * 128 + index / 8]);
  }
  check_array_refused(array_of(columns), "seem to run down the picture");
}

TEST_CASE("a true XBM keeps its layout, with a note only if another is far likelier") {
  const auto as_xbm = [](const std::string& layout) {
    return "#define A_WIDTH 128\n#define A_HEIGHT 64\nchar a_bits[] = {" +
           listed(bytes_of(logo(), layout)) + "};";
  };
  CHECK(load(as_xbm("xbm"), 128, 64) == logo());
  CHECK(notes_on(as_xbm("xbm")).empty());
  CHECK(load(as_xbm("pages"), 128, 64) != logo());
  CHECK_THAT(notes_on(as_xbm("pages")), contains("give --layout pages"));
  CHECK(load(as_xbm("pages"), 128, 64, {.layout = ArrayLayout::pages}) == logo());
}

TEST_CASE("of several arrays the first picture is shown, and that is said") {
  const std::string source =
      "int pins[] = {2, 3, 4, 5};" + array_of(bytes_of(logo(), "rows")) + array_of(Bytes(1024));
  CHECK(load(source, 128, 64) == logo());
  CHECK_THAT(notes_on(source), contains("array 2 of 3"));
}

TEST_CASE("a C array that holds no whole picture is refused with the numbers") {
  check_array_refused(array_of(Bytes(1000)),
                      "1000 values and no size that suits them, and the panel's 128x64 takes 1024");
  check_array_refused(
      "// 61x29\n" + array_of(Bytes(200)),
      "too few values for 61x29 (200, where that takes 232 in rows or 244 in pages)");
  check_array_refused("// 128x32\n" + array_of(Bytes(1024)), "too many values for 128x32 (1024,");
  check_array_refused(array_of(Bytes(1024, 0xF800)), "above 255");
  check_array_refused("char a[] = {" + listed(Bytes(1024)), "cut short");
  check_array_refused("char a[] = {1, 2, 3, FOUR};", "'FOUR' where a number belongs");
  check_array_refused("byte a[] = {(byte) 0x80, 0x01};", "no array of plain numbers");
  check_array_refused("1,2,3\n4,5,6\n", "not a picture");
  check_array_refused(array_of(Bytes(1024)) + std::string(std::size_t{64} << 20, ' '), "64 MiB");
}

}  // namespace
}  // namespace icelcd::test
