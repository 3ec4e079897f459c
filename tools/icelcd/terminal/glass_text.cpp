#include "terminal/glass_text.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "terminal/escapes.hpp"

namespace icelcd::cli {
namespace {

/// A way to draw several dots with one character.
struct Alphabet {
  int dots_across;
  int dots_down;
  std::string (*character_at)(const Frame& dots, int left, int top);
};

int vertical_pair(const Frame& dots, int x, int top) {
  return (dots.get(x, top) ? 1 : 0) + (dots.get(x, top + 1) ? 2 : 0);
}

std::string half_block_at(const Frame& dots, int left, int top) {
  constexpr std::array blocks = {" ", "▀", "▄", "█"};
  return blocks.at(vertical_pair(dots, left, top));
}

std::string ascii_at(const Frame& dots, int left, int top) {
  constexpr std::array characters = {" ", "\"", "o", "#"};
  return characters.at(vertical_pair(dots, left, top));
}

// Each dot is a bit of the offset from U+2800, which UTF-8 spreads over its last two bytes.
std::string braille_at(const Frame& dots, int left, int top) {
  constexpr std::array<std::array<int, 2>, 4> bit_of_dot = {{{0, 3}, {1, 4}, {2, 5}, {6, 7}}};
  constexpr int values_per_byte = 64;

  int offset = 0;
  for (int y = 0; y < 4; ++y) {
    for (int x = 0; x < 2; ++x) {
      if (dots.get(left + x, top + y)) {
        offset |= 1 << bit_of_dot.at(y).at(x);
      }
    }
  }
  std::string character = "\u2800";
  character[1] = static_cast<char>(character[1] + offset / values_per_byte);
  character[2] = static_cast<char>(character[2] + offset % values_per_byte);
  return character;
}

constexpr Alphabet half_blocks{1, 2, half_block_at};
constexpr Alphabet ascii{1, 2, ascii_at};
constexpr Alphabet braille{2, 4, braille_at};

int divide_rounding_up(int dividend, int divisor) {
  return (dividend + divisor - 1) / divisor;
}

/// By what whole factor the glass must shrink to fit.
int shrink_factor(const Frame& glass, const Alphabet& alphabet, const Terminal& terminal,
                  Motion motion) {
  const int across = divide_rounding_up(glass.width(), terminal.columns * alphabet.dots_across);
  if (motion == Motion::still) {
    return across;
  }
  const int rows_above_cursor = std::max(terminal.rows - 1, 1);
  const int down = divide_rounding_up(glass.height(), rows_above_cursor * alphabet.dots_down);
  return std::max(across, down);
}

Alphabet choose_alphabet(const Frame& glass, const Terminal& terminal, Motion motion) {
  if (!terminal.unicode) {
    return ascii;
  }
  return shrink_factor(glass, half_blocks, terminal, motion) == 1 ? half_blocks : braille;
}

int count_dots_on(const Frame& glass, int left, int top, int side) {
  int count = 0;
  for (int y = top; y < top + side; ++y) {
    for (int x = left; x < left + side; ++x) {
      count += glass.get(x, y) ? 1 : 0;
    }
  }
  return count;
}

// Half of the dots are enough, so that thin lines survive a factor of two.
Frame shrink(const Frame& glass, int factor) {
  Frame small(divide_rounding_up(glass.width(), factor),
              divide_rounding_up(glass.height(), factor));
  for (int y = 0; y < small.height(); ++y) {
    for (int x = 0; x < small.width(); ++x) {
      small.set(x, y, 2 * count_dots_on(glass, x * factor, y * factor, factor) >= factor * factor);
    }
  }
  return small;
}

// From the 256-colour palette, which far more terminals have than true colour.
constexpr int near_black = 233;

std::string colours(int foreground, int background) {
  return "\x1b[38;5;" + std::to_string(foreground) + ";48;5;" + std::to_string(background) + "m";
}

std::string lcd_colours(double backlight) {
  constexpr std::array unlit_to_lit = {101, 106, 148};
  const auto shade = std::lround(std::clamp(backlight, 0.0, 1.0) * (unlit_to_lit.size() - 1));
  return colours(near_black, unlit_to_lit.at(shade));
}

int colour_of_dot(double darkness, double backlight) {
  constexpr std::array light_to_dark = {148, 142, 106, 100, 64, 58, 236, near_black};
  constexpr double steps_lost_unlit = 3;
  const double clear = steps_lost_unlit * (1 - std::clamp(backlight, 0.0, 1.0));
  const double shade = std::lerp(clear, light_to_dark.size() - 1, std::clamp(darkness, 0.0, 1.0));
  return light_to_dark.at(std::lround(shade));
}

Frame dithered(const sim::Shades& glass) {
  constexpr int side = 4;
  constexpr std::array<std::array<int, side>, side> bayer_ranks = {
      {{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}}};
  Frame dots(glass.width(), glass.height());
  for (int y = 0; y < dots.height(); ++y) {
    for (int x = 0; x < dots.width(); ++x) {
      const double threshold = (bayer_ranks.at(y % side).at(x % side) + 0.5) / (side * side);
      dots.set(x, y, glass.get(x, y) > threshold);
    }
  }
  return dots;
}

bool has_grey(const sim::Shades& glass) {
  constexpr double unnoticed = 0.03;
  for (int y = 0; y < glass.height(); ++y) {
    for (int x = 0; x < glass.width(); ++x) {
      if (glass.get(x, y) > unnoticed && glass.get(x, y) < 1 - unnoticed) {
        return true;
      }
    }
  }
  return false;
}

std::vector<std::string> shaded_half_blocks(const sim::Shades& glass, double backlight) {
  std::vector<std::string> lines;
  for (int top = 0; top < glass.height(); top += 2) {
    std::string& line = lines.emplace_back();
    for (int x = 0; x < glass.width(); ++x) {
      line += colours(colour_of_dot(glass.get(x, top), backlight),
                      colour_of_dot(glass.get(x, top + 1), backlight));
      line += "▀";
    }
    line += escape::default_colours;
  }
  return lines;
}

}  // namespace

std::vector<std::string> glass_as_text(const Frame& glass, double backlight,
                                       const Terminal& terminal, Motion motion) {
  const Alphabet alphabet = choose_alphabet(glass, terminal, motion);
  const Frame dots = shrink(glass, shrink_factor(glass, alphabet, terminal, motion));

  std::vector<std::string> lines;
  for (int top = 0; top < dots.height(); top += alphabet.dots_down) {
    std::string& line = lines.emplace_back();
    for (int left = 0; left < dots.width(); left += alphabet.dots_across) {
      line += alphabet.character_at(dots, left, top);
    }
    if (terminal.colour) {
      line.insert(0, lcd_colours(backlight));
      line += escape::default_colours;
    }
  }
  return lines;
}

std::vector<std::string> glass_as_text(const sim::Shades& glass, double backlight,
                                       const Terminal& terminal, Motion motion) {
  const Frame dots = dithered(glass);
  const bool can_shade = terminal.colour && terminal.unicode &&
                         shrink_factor(dots, half_blocks, terminal, motion) == 1;
  if (can_shade && has_grey(glass)) {
    return shaded_half_blocks(glass, backlight);
  }
  return glass_as_text(dots, backlight, terminal, motion);
}

}  // namespace icelcd::cli
