// A program for the first release, built with that release's header. It calls every function, and
// leaves a chessboard on the glass.

#include <stdio.h>
#include <stdlib.h>

#include "icelcd.h"

enum { width = 128, height = 64, square_side = 8, all_dots = 0xFF, hold_us = 1000 };
// The padding makes the library read a picture's stride.
enum { stride = (width / square_side) + 1 };

static void expect(bool holds, const char* what) {
  if (!holds) {
    fprintf(stderr, "every_call: %s failed: %s\n", what, icelcd_last_error());
    abort();
  }
}

int main(void) {
  uint8_t rows[height][stride];
  for (int y = 0; y < height; ++y) {
    for (int square = 0; square < stride; ++square) {
      rows[y][square] = (y / square_side + square) % 2 == 0 ? all_dots : 0;
    }
  }
  const icelcd_picture board = {(const uint8_t*)rows, sizeof rows, stride, ICELCD_ROWS};
  const icelcd_picture negative = {board.bytes, board.size, stride, ICELCD_ROWS_INVERTED};
  const icelcd_picture too_small = {board.bytes, 1, 0, ICELCD_PAGES};
  const icelcd_timed_picture loop[] = {{board, hold_us}, {negative, hold_us}};

  icelcd_display* display = NULL;
  expect(icelcd_open("no such panel", NULL, &display) == ICELCD_ERROR_INVALID_ARGUMENT, "a name");
  expect(icelcd_open(NULL, NULL, &display) == ICELCD_OK, "open");
  expect(icelcd_width(display) == width && icelcd_height(display) == height, "the size");
  expect(icelcd_show(display, &too_small) == ICELCD_ERROR_WRONG_FRAME_SIZE, "a wrong size");
  expect(icelcd_set_on(display, true) == ICELCD_OK, "set_on");
  expect(icelcd_set_backlight(display, ICELCD_MAX_BACKLIGHT) == ICELCD_OK, "set_backlight");
  expect(icelcd_show_loop(display, loop, 2) == ICELCD_OK, "show_loop");
  expect(icelcd_skip_ahead(display) == ICELCD_OK, "skip_ahead");
  expect(icelcd_show_timed(display, &negative, hold_us) == ICELCD_OK, "show_timed");
  expect(icelcd_show_latest(display, &negative) == ICELCD_OK, "show_latest");
  expect(icelcd_show(display, &board) == ICELCD_OK, "show");
  expect(icelcd_wait_until_shown(display) == ICELCD_OK, "wait_until_shown");
  icelcd_close(display);
  return EXIT_SUCCESS;
}
