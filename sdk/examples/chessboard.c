// Shows a chessboard through the C API.

#include <icelcd/icelcd.h>
#include <stdio.h>
#include <stdlib.h>

enum { width = 128, page_count = 8, square_side = 8, all_dots = 0xFF };

int main(void) {
  uint8_t pages[page_count][width];
  for (int page = 0; page < page_count; ++page) {
    for (int x = 0; x < width; ++x) {
      pages[page][x] = (page + x / square_side) % 2 == 0 ? all_dots : 0;
    }
  }
  const icelcd_picture picture = {
      .bytes = (const uint8_t*)pages, .size = sizeof pages, .layout = ICELCD_PAGES};

  icelcd_display* display = NULL;
  const bool shown = icelcd_open("128x64", NULL, &display) == ICELCD_OK &&
                     icelcd_show(display, &picture) == ICELCD_OK &&
                     icelcd_wait_until_shown(display) == ICELCD_OK;
  if (!shown) {
    fprintf(stderr, "chessboard: %s\n", icelcd_last_error());
  }
  icelcd_close(display);
  return shown ? EXIT_SUCCESS : EXIT_FAILURE;
}
