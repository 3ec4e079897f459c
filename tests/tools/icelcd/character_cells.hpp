#pragma once

#include <string>

#include "icelcd/draw/canvas.hpp"
#include "icelcd/frame.hpp"

namespace icelcd::test {

/// What `icelcd lcdproc` should draw by default: 20x4 cells of 6x16 dots, centred on 128x64.
class CharacterCells {
 public:
  CharacterCells& text(int column, int row, const std::string& text) {
    for (const char character : text) {
      letter(column++, row, std::string(1, character));
    }
    return *this;
  }

  CharacterCells& letter(int column, int row, const std::string& character) {
    Frame glyph(5, 8);
    draw::Canvas(glyph).text(draw::Point{}, character);
    place(column, row, glyph);
    return *this;
  }

  /// `area` is within the 5x8 dots of a glyph.
  CharacterCells& block(int column, int row, draw::Rect area = {0, 0, 5, 8}) {
    Frame glyph(5, 8);
    draw::Canvas(glyph).fill_rectangle(area);
    place(column, row, glyph);
    return *this;
  }

  [[nodiscard]] const Frame& frame() const { return frame_; }

 private:
  void place(int column, int row, const Frame& glyph) {
    for (int y = 0; y < 16; ++y) {
      for (int x = 0; x < 5; ++x) {
        frame_.set(4 + 6 * column + x, 16 * row + y, glyph.get(x, y / 2));
      }
    }
  }

  Frame frame_{128, 64};
};

}  // namespace icelcd::test
