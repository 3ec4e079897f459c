#include <cmath>
#include <set>

#include "dots.hpp"
#include "support/errors.hpp"

namespace icelcd::test {
namespace {

using draw::Dither;

GreyFrame load_grey(const std::string& file, int levels, Dither dither) {
  std::istringstream input(file);
  return draw::load_grey_picture(input, "sample", 64, 32, levels, {.dither = dither});
}

TEST_CASE("a picture that has just the levels passes untouched") {
  const int levels = GENERATE(2, 3, 4, 8);
  const Dither dither = GENERATE(Dither::diffusion, Dither::ordered, Dither::threshold);
  GreyFrame expected(64, 32, levels);
  const std::string file = make_pgm(64, 32, [&](int x, int y) {
    expected.set(x, y, (x / 3 + y) % levels);
    return 255 - expected.get(x, y) * 255 / (levels - 1);
  });
  CHECK(load_grey(file, levels, dither) == expected);
}

TEST_CASE("a shade between two levels is a mix of those two") {
  const Dither dither = GENERATE(Dither::diffusion, Dither::ordered);
  const GreyFrame picture = load_grey(make_pgm(64, 32, [](int, int) { return 136; }), 4, dither);
  std::multiset<int> levels;
  for (int dot = 0; dot < 64 * 32; ++dot) {
    levels.insert(picture.get(dot % 64, dot / 64));
  }
  CHECK(levels.count(1) + levels.count(2) == levels.size());
  CHECK(std::abs(static_cast<double>(levels.count(2)) / (64 * 32) - 0.4) < 0.03);
}

TEST_CASE("the threshold is the lightness that parts on from off") {
  const std::string ramp = make_pgm(6, 1, [](int x, int) { return x * 51; });
  CHECK(dots(load(ramp, 6, 1, {.dither = Dither::threshold})) == "###...");
  CHECK(dots(load(ramp, 6, 1, {.dither = Dither::threshold, .threshold = 0.9})) == "#####.");
  CHECK(dots(load(ramp, 6, 1, {.dither = Dither::threshold, .invert = true, .threshold = 0.9})) ==
        ".....#");
  check_error([&] { return load(ramp, 6, 1, {.threshold = 50}); }, ErrorCode::invalid_argument,
              "0 to 1");
}

}  // namespace
}  // namespace icelcd::test
