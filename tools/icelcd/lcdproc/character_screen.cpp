#include "lcdproc/character_screen.hpp"

#include <algorithm>
#include <cstddef>
#include <string>

#include "icelcd/error.hpp"
#include "syntax/parameter.hpp"
#include "syntax/spelling.hpp"

namespace icelcd::cli {
namespace {

// Glyphs may use all five columns, so a blank one parts them. Rows touch, which joins up bars and
// big digits.
constexpr int cell_width = Glyph::width + 1;
constexpr int cell_height = Glyph::height;
// Taller dots than this make letters hard to read.
constexpr int most_stretch = 2;

std::string describe(int across, int down) {
  return std::to_string(across) + "x" + std::to_string(down);
}

}  // namespace

ScreenSize ScreenSize::parse(std::string_view typed) {
  const std::string text = standard_spelling(typed);
  const std::size_t cross = text.find('x');
  if (cross == std::string_view::npos) {
    throw UsageError("'" + std::string(typed) + "' is not a size such as 20x4");
  }
  const int rows = parse_integer(text.substr(cross + 1), 1, max_rows);
  const int rows_per_line = rows > Hd44780::line_count ? 2 : 1;
  const int columns = parse_integer(text.substr(0, cross), 1, Hd44780::line_length / rows_per_line);
  return {.columns = columns, .rows = rows};
}

CharacterScreen::CharacterScreen(ScreenSize size, int width, int height, const CharacterRom& rom)
    : size_(size),
      width_(width),
      height_(height),
      dot_width_(std::min(width / (size.columns * cell_width), height / (size.rows * cell_height))),
      dot_height_(std::min(height / (size.rows * cell_height), most_stretch * dot_width_)),
      rom_(rom) {
  if (dot_width_ == 0) {
    throw Error(ErrorCode::invalid_argument,
                describe(size.columns, size.rows) + " characters need " +
                    describe(size.columns * cell_width, size.rows * cell_height) +
                    " dots, and the panel has " + describe(width, height) +
                    "; choose a smaller --size");
  }
}

Frame CharacterScreen::draw(const Hd44780& controller) const {
  Frame frame(width_, height_);
  if (!controller.is_on()) {
    return frame;
  }
  for (int row = 0; row < size_.rows; ++row) {
    for (int column = 0; column < size_.columns; ++column) {
      const std::uint8_t code = code_at(controller, column, row);
      const bool custom = code < Hd44780::first_rom_code;
      draw_cell(frame, custom ? controller.custom_glyph(code) : rom_.glyph(code), column, row);
    }
  }
  return frame;
}

std::uint8_t CharacterScreen::code_at(const Hd44780& controller, int column, int row) const {
  // Modules of 16x1 are wired as two lines of eight, side by side, and LCDd counts on that.
  constexpr int half_row = 8;
  if (size_.rows == 1 && size_.columns == 2 * half_row) {
    return controller.code_at(column / half_row, column % half_row);
  }
  // The third and fourth rows continue the first and second.
  const int start = row / Hd44780::line_count * size_.columns;
  return controller.code_at(row % Hd44780::line_count, start + column);
}

void CharacterScreen::draw_cell(Frame& frame, const Glyph& glyph, int column, int row) const {
  const int pitch_x = cell_width * dot_width_;
  const int pitch_y = cell_height * dot_height_;
  const int left = (width_ - size_.columns * pitch_x) / 2 + column * pitch_x;
  const int top = (height_ - size_.rows * pitch_y) / 2 + row * pitch_y;
  for (int y = 0; y < Glyph::height * dot_height_; ++y) {
    for (int x = 0; x < Glyph::width * dot_width_; ++x) {
      frame.set(left + x, top + y, glyph.get(x / dot_width_, y / dot_height_));
    }
  }
}

}  // namespace icelcd::cli
