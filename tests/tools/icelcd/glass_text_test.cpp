#include "terminal/glass_text.hpp"

#include "support/catch.hpp"

namespace icelcd::cli {
namespace {

using Lines = std::vector<std::string>;

Frame frame_of(const Lines& rows) {
  Frame frame(static_cast<int>(rows.front().size()), static_cast<int>(rows.size()));
  for (int y = 0; y < frame.height(); ++y) {
    for (int x = 0; x < frame.width(); ++x) {
      frame.set(x, y, rows[y][x] == '#');
    }
  }
  return frame;
}

Lines sample_on(const Terminal& terminal, Motion motion = Motion::still) {
  return glass_as_text(frame_of({".#.#", "..##", "#...", "#..#"}), 1, terminal, motion);
}

TEST_CASE("half blocks are used where they fit, and braille where not") {
  CHECK(sample_on({.columns = 4, .colour = false}) == Lines{" ▀▄█", "█  ▄"});
  CHECK(sample_on({.columns = 3, .colour = false}) == Lines{"⡌⢚"});
}

TEST_CASE("only a moving picture must fit the terminal's height") {
  CHECK(sample_on({.rows = 2}, Motion::still).size() == 2);
  CHECK(sample_on({.rows = 2}, Motion::moving).size() == 1);
  CHECK(sample_on({.rows = 3}, Motion::moving).size() == 2);
}

TEST_CASE("without Unicode the glass is ASCII, shrunk if need be") {
  CHECK(sample_on({.unicode = false, .colour = false}) == Lines{" \"o#", "#  o"});
  CHECK(sample_on({.columns = 2, .unicode = false, .colour = false}) == Lines{"o\""});
}

TEST_CASE("each line has the backlight's colour, and gives it back") {
  const Frame dot(1, 1);
  CHECK(glass_as_text(dot, 1, {}, Motion::still) == Lines{"\x1b[38;5;233;48;5;148m \x1b[0m"});
  CHECK(glass_as_text(dot, 0, {}, Motion::still) == Lines{"\x1b[38;5;233;48;5;101m \x1b[0m"});
}

TEST_CASE("grey is shaded where there is colour, and a pattern where not") {
  sim::Shades glass(Frame(2, 2));
  glass.set(1, 1, 1);
  CHECK(glass_as_text(glass, 1, {}, Motion::still) == Lines{"\x1b[38;5;233;48;5;148m ▄\x1b[0m"});

  glass.set(0, 0, 0.4);
  glass.set(1, 0, 0.4);
  CHECK(glass_as_text(glass, 1, {}, Motion::still) ==
        Lines{"\x1b[38;5;100;48;5;148m▀\x1b[38;5;100;48;5;233m▀\x1b[0m"});
  CHECK(glass_as_text(glass, 1, {.colour = false}, Motion::still) == Lines{"▀▄"});
}

TEST_CASE("the first locale variable that is set decides on Unicode") {
  CHECK(Terminal::described_by({}).unicode);
  CHECK(Terminal::described_by({{"LANG", "de_DE.utf8"}}).unicode);
  CHECK(Terminal::described_by({{"LC_ALL", ""}, {"LC_CTYPE", "UTF-8"}, {"LANG", "C"}}).unicode);
  CHECK_FALSE(Terminal::described_by({{"LC_ALL", "C"}, {"LANG", "en_GB.UTF-8"}}).unicode);
  CHECK_FALSE(Terminal::described_by({{"LANG", "fr_FR.ISO-8859-1"}}).unicode);
}

TEST_CASE("NO_COLOR takes only the colour away, and only if it is not empty") {
  CHECK(Terminal::described_by({{"NO_COLOR", "1"}}) == Terminal{.colour = false});
  CHECK(Terminal::described_by({{"NO_COLOR", ""}}) == Terminal{});
}

}  // namespace
}  // namespace icelcd::cli
