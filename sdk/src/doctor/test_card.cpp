#include "doctor/test_card.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include "firmware/protocol.hpp"

namespace icelcd::doctor {
namespace {

constexpr int digit_width = 5;
constexpr int digit_height = 7;
constexpr std::array<std::string_view, digit_height> digit_rows = {
    " ###   #   ### #### ",  //
    "#   # ##  #   #    #",  //
    "#   #  #      #    #",  //
    "#   #  #     #  ### ",  //
    "#   #  #    #      #",  //
    "#   #  #   #       #",  //
    " ###  ### ######### ",
};

struct Box {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;
};

/// The part of a frame that the chip shows.
Box box_of(const Panel::Chip& chip, const Panel& panel) {
  Box box{.x = chip.x,
          .y = chip.y,
          .width = std::min(chip.width, panel.width - chip.x),
          .height = std::min(protocol::chip_rows, panel.height - chip.y)};
  if (panel.upside_down) {
    box.x = panel.width - box.x - box.width;
    box.y = panel.height - box.y - box.height;
  }
  return box;
}

void fill(Frame& frame, const Box& box, bool on = true) {
  for (int y = box.y; y < box.y + box.height; ++y) {
    for (int x = box.x; x < box.x + box.width; ++x) {
      frame.set(x, y, on);
    }
  }
}

void draw_outline(Frame& frame, const Box& box) {
  fill(frame, box);
  fill(frame, {box.x + 1, box.y + 1, box.width - 2, box.height - 2}, false);
}

// Its slope crosses two whole pages, so a bad data line puts a notch in it.
void draw_wedge(Frame& frame, const Box& box) {
  const int size = std::min({2 * Frame::page_height, box.width, box.height});
  for (int row = 0; row < size; ++row) {
    fill(frame, {box.x, box.y + row, size - row, 1});
  }
}

void draw_digit(Frame& frame, const Box& box, int digit) {
  const int scale = std::max(1, std::min(box.width / digit_width, box.height / digit_height) / 2);
  const int left = box.x + (box.width - scale * digit_width) / 2;
  const int top = box.y + (box.height - scale * digit_height) / 2;
  for (int row = 0; row < digit_height; ++row) {
    for (int column = 0; column < digit_width; ++column) {
      if (digit_rows[row][digit * digit_width + column] != ' ') {
        fill(frame, {left + scale * column, top + scale * row, scale, scale});
      }
    }
  }
}

}  // namespace

Frame test_card(const Panel& panel) {
  Frame frame(panel.width, panel.height);
  int number = 0;
  for (const Panel::Chip& chip : panel.chips) {
    const Box box = box_of(chip, panel);
    draw_outline(frame, box);
    draw_wedge(frame, box);
    draw_digit(frame, box, number++);
  }
  return frame;
}

}  // namespace icelcd::doctor
