// Usage: time_show FRAMES <PICTURES
// Prints the microseconds that each icelcd_show() of a 128x64 picture takes, as time_show.py does.

#define _POSIX_C_SOURCE 199309L  // NOLINT(bugprone-reserved-identifier): for clock_gettime().

#include <icelcd/icelcd.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { picture_bytes = 1024, decimal = 10 };

static double now_us(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return ((double)time.tv_sec * 1e6) + ((double)time.tv_nsec / 1e3);
}

int main(int argc, char** argv) {
  const long frames = argc == 2 ? strtol(argv[1], NULL, decimal) : 0;
  uint8_t bytes[picture_bytes];
  const icelcd_picture picture = {bytes, sizeof bytes, 0, ICELCD_ROWS_INVERTED};
  icelcd_display* display = NULL;
  bool works = icelcd_open("128x64", NULL, &display) == ICELCD_OK;
  for (long frame = 0; works && frame < frames; ++frame) {
    works = fread(bytes, sizeof bytes, 1, stdin) == 1;
    const double start = now_us();
    works = works && icelcd_show(display, &picture) == ICELCD_OK;
    printf("%.0f\n", now_us() - start);
    works = works && icelcd_wait_until_shown(display) == ICELCD_OK;
  }
  if (!works) {
    fprintf(stderr, "time_show: %s\n", icelcd_last_error());
  }
  icelcd_close(display);
  return works ? EXIT_SUCCESS : EXIT_FAILURE;
}
