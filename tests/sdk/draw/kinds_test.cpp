// Icons, flat pictures and pixel art, and what must not be taken for them.
#include <algorithm>
#include <array>
#include <cmath>
#include <random>

#include "dots.hpp"
#include "icelcd/draw/netpbm.hpp"
#include "support/catch.hpp"

namespace icelcd::test {
namespace {

using Colour = std::array<int, 4>;

constexpr Colour black{0, 0, 0, 255};
constexpr Colour white{255, 255, 255, 255};

constexpr Colour grey(int shade) {
  return {shade, shade, shade, 255};
}

template <typename ColourAt>
std::string make_pam(int width, int height, ColourAt colour_at) {
  std::string file = "P7\nWIDTH " + std::to_string(width) + "\nHEIGHT " + std::to_string(height) +
                     "\nDEPTH 4\nMAXVAL 255\nENDHDR\n";
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      for (const int sample : colour_at(x, y)) {
        file += static_cast<char>(sample);
      }
    }
  }
  return file;
}

/// From 0 to 1: a ring with a soft edge, round the middle of a square.
double ring(double x, double y, int side) {
  const double from_line = std::abs(std::hypot(x - side / 2.0, y - side / 2.0) - side / 3.0);
  return std::clamp(side / 10.0 - from_line, 0.0, 1.0);
}

std::string icon(Colour colour, int side = 96) {
  return make_pam(side, side, [&](int x, int y) {
    return Colour{colour[0], colour[1], colour[2], static_cast<int>(255 * ring(x, y, side))};
  });
}

/// Thin strokes on a band, on a ground.
std::string sign(Colour ink, Colour band, Colour ground, int scale = 1) {
  return make_pam(128 * scale, 64 * scale, [&](int x, int y) {
    if (y / scale >= 16) {
      return ground;
    }
    return x / scale % 6 == 0 ? ink : band;
  });
}

std::string panel_dots(const std::string& file, const draw::PictureOptions& options = {}) {
  return dots(load(file, 128, 64, options));
}

bool is_dithered(const std::string& file) {
  return panel_dots(file) == panel_dots(file, {.dither = draw::Dither::diffusion});
}

TEST_CASE("a shape of one colour on transparency shows as that shape") {
  const Colour colour = GENERATE(white, grey(128), Colour{255, 230, 0, 255});
  const int side = GENERATE(32, 96);
  Frame expected = load(icon(black, side), 128, 64);
  CHECK(expected.get(64 + 21, 32));
  CHECK_FALSE(expected.get(64, 32));
  CHECK(load(icon(colour, side), 128, 64) == expected);

  expected.invert();
  CHECK(load(icon(colour, side), 128, 64, {.invert = true}) == expected);
  CHECK(load(icon(black, side), 128, 64, {.invert = true}) == expected);
}

TEST_CASE("a shape may be translucent, or have a fringe of another colour") {
  const auto bar = [](Colour inside, Colour fringe) {
    const std::array<Colour, 8> row = {inside, inside, inside, inside, inside, inside, fringe};
    return make_pam(8, 1, [&row](int x, int) { return row.at(x); });
  };
  CHECK(dots(load(bar({255, 255, 255, 138}, {}), 8, 1)) == "######..");
  CHECK(dots(load(bar(white, {80, 80, 80, 80}), 8, 1)) == "######..");
}

TEST_CASE("a small icon with soft edges is enlarged to a clean outline") {
  const int side = GENERATE(16, 24, 32, 48);
  const auto [ink, ground] = GENERATE(table<Colour, Colour>({
      {white, {255, 255, 255, 0}},
      {black, white},
      {{20, 30, 90, 255}, {224, 64, 64, 255}},
      {grey(20), grey(26)},
  }));
  CAPTURE(side, ink);
  const auto blend = [&](int x, int y) {
    Colour colour{};
    std::ranges::transform(ground, ink, colour.begin(), [&](int from, int to) {
      return static_cast<int>(std::lround(std::lerp(from, to, ring(x, y, side))));
    });
    return colour;
  };
  const Frame frame = load(make_pam(side, side, blend), 64, 64);

  const double scale = side / 64.0;
  for (int y = 0; y < 64; ++y) {
    int changes = 0;
    int wrong = 0;
    for (int x = 1; x < 64; ++x) {
      const double meant = ring((x + 0.5) * scale - 0.5, (y + 0.5) * scale - 0.5, side);
      wrong += meant == (frame.get(x, y) ? 0 : 1) ? 1 : 0;
      changes += frame.get(x, y) == frame.get(x - 1, y) ? 0 : 1;
    }
    CAPTURE(y);
    REQUIRE(wrong == 0);
    REQUIRE(changes <= 4);  // A row crosses the ring twice at most.
  }
}

TEST_CASE("the translucent part of a small icon stays grey") {
  CHECK(is_dithered(make_pam(16, 16, [](int x, int) {
    constexpr std::array opacities = {0, 255, 0, 90};
    return Colour{0, 0, 0, opacities.at(x / 4)};
  })));
}

TEST_CASE("two hues of nearly one lightness are split, even when they are shrunk") {
  constexpr Colour red{255, 0, 0, 255};
  constexpr Colour green{0, 130, 0, 255};
  CHECK(panel_dots(sign(red, green, green, 3)) == panel_dots(sign(black, white, white, 3)));
}

TEST_CASE("a few flat colours are split into the dark and the light, however close") {
  const auto [ink, band, ground] = GENERATE(table<Colour, Colour, Colour>({
      {{0, 34, 0, 255}, {0, 136, 0, 255}, {0, 170, 0, 255}},
      {grey(10), grey(22), grey(25)},
      {grey(235), grey(250), white},
      {black, grey(200), white},
      {{0, 0, 90, 255}, {255, 200, 0, 255}, {}},
  }));
  const int scale = GENERATE(1, 3);
  CAPTURE(ink, scale);
  CHECK(panel_dots(sign(ink, band, ground, scale)) == panel_dots(sign(black, white, white, scale)));
}

TEST_CASE("a flat frame of a stream is split too, and a named dither overrules the split") {
  const int scale = GENERATE(1, 4);
  const std::string file = sign(grey(20), grey(80), grey(100), scale);
  std::istringstream input(file + sign(black, white, white, scale));
  draw::NetpbmReader reader(input, "stream", 128, 64);
  const Frame flat = reader.next().value_or(Frame(1, 1));
  CHECK(reader.next() == flat);
  if (scale == 1) {  // Shrunk, a stream is dithered in another way than a still.
    CHECK(flat == load(sign(black, white, white), 128, 64));
  }
  CHECK_FALSE(is_dithered(file));
}

TEST_CASE("flat colours may have soft edges") {
  const Frame frame =
      load(make_pgm(64, 64, [](int x, int y) { return 70 - 40 * ring(x, y, 64); }), 64, 64);
  int wrong = 0;
  for (int y = 0; y < 64; ++y) {
    for (int x = 0; x < 64; ++x) {
      wrong += ring(x, y, 64) == (frame.get(x, y) ? 0 : 1) ? 1 : 0;
    }
  }
  CHECK(wrong == 0);
}

TEST_CASE("small soft text is told from its ground, though hardly a pixel has its colour") {
  const auto stroke = [](int x, int y) { return y == 30 && x < 40 ? 60 - x % 10 : 10; };
  const Frame frame = load(make_pgm(128, 64, stroke), 128, 64);
  CHECK_FALSE(frame.get(20, 30));
  CHECK(std::ranges::count(dots(frame), '.') <= 40);
}

TEST_CASE("the noise of lossy coding leaves colours flat") {
  std::mt19937 random;
  const auto noisy = [&](int x, int) {
    const int noise = random() % 3 == 0 ? static_cast<int>(random() % 7) - 3 : 0;
    return (x < 40 ? 60 : 150) + noise;
  };
  CHECK(panel_dots(make_pgm(128, 64, noisy)) ==
        panel_dots(make_pgm(128, 64, [](int x, int) { return x < 40 ? 0 : 255; })));
}

TEST_CASE("a middling colour goes to the side on which it can be seen") {
  constexpr Colour orange{255, 140, 0, 255};
  const auto strokes = [](Colour left, Colour right) {
    return make_pam(128, 64, [=](int x, int) {
      const Colour ink = x < 64 ? left : right;
      return x % 6 == 0 ? ink : white;
    });
  };
  CHECK(panel_dots(strokes(black, orange)) == panel_dots(strokes(black, black)));
  CHECK(panel_dots(sign(black, {0, 170, 0, 255}, white)) == panel_dots(sign(black, white, white)));
}

TEST_CASE("a speck of black does not hide a pale logo") {
  const auto logo_in = [](int ink) {
    return make_pgm(128, 64, [ink](int x, int y) {
      const int shade = x < 40 ? ink : 255;
      return x == 127 && y == 0 ? 0 : shade;
    });
  };
  CHECK(panel_dots(logo_in(200)) == panel_dots(logo_in(0)));
}

TEST_CASE("pale colours on transparency are all a part of the shape") {
  const std::array<Colour, 3> row = {white, Colour{}, Colour{255, 230, 0, 255}};
  CHECK(dots(load(make_pam(3, 1, [&](int x, int) { return row.at(x); }), 3, 1)) == "#.#");
}

TEST_CASE("patches of even greys on a ground still dither") {
  const int ground = GENERATE(85, 255);
  CHECK(
      is_dithered(make_pgm(128, 64, [=](int x, int y) { return y < 16 ? x / 32 * 85 : ground; })));
}

TEST_CASE("test cards, gradients and photos still dither") {
  const int steps = GENERATE(3, 4, 5, 8, 16, 128);
  CAPTURE(steps);
  const auto step_at = [steps](int x) { return x * steps / 128; };
  CHECK(is_dithered(make_pgm(128, 64, [&](int x, int) { return step_at(x) * 255 / (steps - 1); })));
  CHECK(is_dithered(make_pgm(128, 64, [&](int x, int) { return 100 + step_at(x); })));

  std::mt19937 random(steps);
  const auto speck = [&] { return static_cast<int>(random() % steps) * 100 / steps; };
  CHECK(is_dithered(make_pam(128, 64, [&](int, int) { return Colour{200, speck(), 0, 255}; })));
}

TEST_CASE("a dull or dark photo still dithers") {
  const int darkest = GENERATE(-8, 0, 100);
  CHECK(is_dithered(make_pgm(128, 64, [=](int x, int y) {
    return std::max(darkest + 8 + 5 * std::sin(x / 9.0) + 3 * std::cos(y / 5.0), 0.0);
  })));
}

TEST_CASE("colour bars, and a photo on a plain ground, still dither") {
  CHECK(is_dithered(make_pam(128, 64, [](int x, int) {
    return Colour{x / 32 % 2 * 255, x / 64 * 255, x / 16 % 2 * 255, 255};
  })));
  CHECK(is_dithered(make_pgm(128, 64, [](int x, int y) {
    const int ground = y < 50 ? 200 : 60;
    return x < 32 && y < 32 ? 65 + 3 * x + y : ground;
  })));
}

TEST_CASE("small two-colour art is enlarged only by whole numbers") {
  const std::string art = "P1 3 2  101 010";
  CHECK(dots(load(art, 5, 3)) == ".#.#./..#../.....");
  CHECK(dots(load(art, 8, 5)) == ".##..##./.##..##./...##.../...##.../........");
  CHECK(dots(load(art, 3, 5, {.rotation = draw::Rotation::by_90})) == ".../.#./#../.#./...");
  CHECK(dots(load(art, 4, 2, {.fit = draw::Fit::stretch})) == "#..#/.##.");

  std::istringstream input(art);
  CHECK(draw::NetpbmReader(input, "stream", 5, 3).next() == load(art, 5, 3));
}

}  // namespace
}  // namespace icelcd::test
