#include <algorithm>
#include <cmath>
#include <string>

#include "dots.hpp"
#include "support/catch.hpp"
#include "support/errors.hpp"

namespace icelcd::test {
namespace {

using draw::Dither;
using draw::Fit;
using draw::Rotation;

std::string flat_pgm(int width, int height, int shade) {
  return make_pgm(width, height, [shade](int, int) { return shade; });
}

double share_on(const Frame& frame) {
  const auto on = static_cast<double>(std::ranges::count(dots(frame), '#'));
  return on / (frame.width() * frame.height());
}

TEST_CASE("two colours pass dot for dot, with the darker one on") {
  const std::string file = GENERATE("P2 3 1 255  0 255 0", "P2 3 1 255  250 251 250",
                                    "P2 3 1 65535  0 1 0", "P3 3 1 255  0 0 200  200 0 0  0 0 200");
  const Dither dither = GENERATE(Dither::diffusion, Dither::ordered, Dither::threshold);
  CAPTURE(file, dither);
  CHECK(dots(load(file, 3, 1, {.dither = dither})) == "#.#");
  CHECK(dots(load(file, 3, 1, {.dither = dither, .invert = true})) == ".#.");
}

TEST_CASE("a grey turns on its share of the dots") {
  const Dither dither = GENERATE(Dither::diffusion, Dither::ordered);
  const int scale = GENERATE(1, 3);
  const auto share_for = [&](int shade) {
    return share_on(load(flat_pgm(128 * scale, 64 * scale, shade), 128, 64, {.dither = dither}));
  };
  CAPTURE(dither, scale);
  CHECK(std::abs(share_for(64) - 0.77) < 0.03);
  CHECK(std::abs(share_for(128) - 0.5) < 0.01);
  CHECK(std::abs(share_for(191) - 0.23) < 0.03);
}

TEST_CASE("the top row of a grey is not a solid or blank line") {
  const std::string top_row =
      dots(load(flat_pgm(128, 64, GENERATE(80, 175)), 128, 64)).substr(0, 128);
  CHECK(std::ranges::count(top_row, '#') > 16);
  CHECK(std::ranges::count(top_row, '.') > 16);
}

TEST_CASE("black and white stay clean, even when slightly off") {
  const Dither dither = GENERATE(Dither::diffusion, Dither::ordered, Dither::threshold);
  const int offset = GENERATE(0, 10);
  CHECK(share_on(load(flat_pgm(128, 64, offset), 128, 64, {.dither = dither})) == 1);
  CHECK(share_on(load(flat_pgm(128, 64, 255 - offset), 128, 64, {.dither = dither})) == 0);
}

TEST_CASE("a dull picture gains contrast when it is shrunk, in spite of a glint") {
  const std::string dull = make_pgm(80, 20, [](int x, int y) {
    const int background = x < 40 ? 80 : 175;
    return x == 79 && y == 0 ? 255 : background;
  });
  CHECK(dots(load(dull, 8, 2)) == "####..../####....");
}

TEST_CASE("faint shading is not blown up to black and white") {
  const std::string faint = make_pgm(256, 128, [](int x, int) { return 120 + x / 24; });
  CHECK(std::abs(share_on(load(faint, 128, 64)) - 0.5) < 0.03);
}

TEST_CASE("threshold divides at mid grey") {
  CHECK(dots(load("P2 4 1 255  90 127 128 160", 4, 1, {.dither = Dither::threshold})) == "##..");
}

TEST_CASE("with ordered dither, a change in one place moves no dots elsewhere") {
  const auto ramp = [](int x, int) { return 2 * x; };
  const auto marked_ramp = [](int x, int y) { return y == 0 ? 100 : 2 * x; };
  const draw::PictureOptions ordered{.dither = Dither::ordered};
  CHECK(dots(load(make_pgm(128, 64, ramp), 128, 64, ordered)).substr(128) ==
        dots(load(make_pgm(128, 64, marked_ramp), 128, 64, ordered)).substr(128));
}

TEST_CASE("shrinking averages fine stripes to grey") {
  const std::string stripes = make_pgm(512, 256, [](int x, int) { return x % 2 * 255; });
  CHECK(std::abs(share_on(load(stripes, 128, 64)) - 0.5) < 0.02);
}

TEST_CASE("shrunk line art has sharp edges and no stray dots") {
  const std::string bar = make_pgm(80, 20, [](int x, int) { return x >= 20 && x < 50 ? 0 : 255; });
  CHECK(dots(load(bar, 8, 2)) == "..###.../..###...");
}

TEST_CASE("each fit places the picture in the centre") {
  const std::string tall = "P1 2 4  11 10 01 11";
  CHECK(dots(load(tall, 4, 4, {.fit = Fit::contain})) == ".##./.#../..#./.##.");
  CHECK(dots(load(tall, 4, 4, {.fit = Fit::cover})) == "##../##../..##/..##");
  CHECK(dots(load(tall, 4, 4, {.fit = Fit::stretch})) == "####/##../..##/####");
}

TEST_CASE("rotation is clockwise, and comes before the fit") {
  const std::string file = "P1 3 2  110 100";
  CHECK(dots(load(file, 2, 3, {.rotation = Rotation::by_90})) == "##/.#/..");
  CHECK(dots(load(file, 3, 2, {.rotation = Rotation::by_180})) == "..#/.##");
  CHECK(dots(load(file, 2, 3, {.rotation = Rotation::by_270})) == "../#./##");
}

TEST_CASE("a picture thinner than a dot still gets a row") {
  CHECK(dots(load(flat_pgm(1000, 1, 0), 4, 3)) == "..../####/....");
}

TEST_CASE("margins and transparent parts are blank, also when inverted") {
  const std::string file = std::string("P7\nWIDTH 4\nHEIGHT 1\nDEPTH 2\nMAXVAL 1\nENDHDR\n") +
                           std::string{0, 1, 1, 1, 0, 0, 1, 0};
  CHECK(dots(load(file, 6, 1)) == ".#....");
  CHECK(dots(load(file, 6, 1, {.invert = true})) == "..#...");
}

TEST_CASE("an impossible frame size is the caller's error") {
  check_error([] { load("P1 1 1 1", -1, 64); }, ErrorCode::invalid_argument, "-1x64");
}

}  // namespace
}  // namespace icelcd::test
