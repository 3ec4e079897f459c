/// The C API, for C99 and for any language that can call C. It follows icelcd::Display, whose
/// header says more about each operation.
///
/// Use a display from one thread at a time. Pictures are queued and shown in order; a call copies
/// what it needs, so the caller may draw on the same bytes again at once.

#ifndef ICELCD_ICELCD_H
#define ICELCD_ICELCD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/// The numbers never change, but later releases may add more.
typedef enum icelcd_result {
  ICELCD_OK = 0,
  ICELCD_ERROR_NO_DEVICE = 1,            ///< No bridge is plugged in, or none has the given ID.
  ICELCD_ERROR_NO_PERMISSION = 2,        ///< The operating system refuses access to the bridge.
  ICELCD_ERROR_IN_USE = 3,               ///< The bridge is open already.
  ICELCD_ERROR_UNPLUGGED = 4,            ///< The bridge went away. Close it and open it again.
  ICELCD_ERROR_TIMEOUT = 5,              ///< The bridge did not finish in time.
  ICELCD_ERROR_PROTOCOL = 6,             ///< The bridge speaks another protocol version.
  ICELCD_ERROR_USB = 7,                  ///< Any other failure of the USB link.
  ICELCD_ERROR_PANEL_NOT_ANSWERING = 8,  ///< A chip of the panel stayed busy.
  ICELCD_ERROR_WRONG_FRAME_SIZE = 9,     ///< The picture's bytes do not suit the panel's size.
  ICELCD_ERROR_INVALID_ARGUMENT = 10,    ///< A null pointer, a value out of range, an unknown name.
  ICELCD_ERROR_OUT_OF_MEMORY = 11,
  ICELCD_ERROR_OTHER = 12
} icelcd_result;

/// How a picture's bytes hold its dots. The top left dot is always in the first byte.
enum icelcd_layout {
  /// A byte is a column of 8 dots with bit 0 on top, and 1 is on (dark). As u8g2 keeps it.
  ICELCD_PAGES = 0,
  /// A byte is a row of 8 dots with bit 7 at the left, and 1 is on. As in a PBM file.
  ICELCD_ROWS = 1,
  /// The same, but 1 is off (light). As LVGL draws in its format I1, after the palette.
  ICELCD_ROWS_INVERTED = 2
};

enum { ICELCD_MAX_BACKLIGHT = 255 };

/// A picture of the panel's size, in the caller's memory.
typedef struct icelcd_picture {
  const uint8_t* bytes;
  /// The stride times the number of pages or rows. Padding after the last one may be left out.
  size_t size;
  /// Bytes from the start of one page or row to the next; 0 if there is no padding.
  size_t stride;
  /// An icelcd_layout.
  int layout;
} icelcd_picture;

/// A picture of an animation, and how long it stays: from 1 µs to an hour.
typedef struct icelcd_timed_picture {
  icelcd_picture picture;
  uint32_t hold_us;
} icelcd_timed_picture;

/// An open bridge and its panel.
typedef struct icelcd_display icelcd_display;

/// The cause and remedy of this thread's latest failure, in one line; empty before the first.
/// The text is valid until the thread fails again or ends.
const char* icelcd_last_error(void);

/// Sets `*display` to a new display, or to NULL on a failure. `panel` is a built-in name such as
/// "192x64", or NULL for "128x64". `device` is a serial number or port, or NULL for the only one.
icelcd_result icelcd_open(const char* panel, const char* device, icelcd_display** display);
/// Waits until the bridge has taken all that was queued, which it then plays. NULL is ignored.
void icelcd_close(icelcd_display* display);

/// The panel's size in dots; 0 for NULL.
int icelcd_width(const icelcd_display* display);
int icelcd_height(const icelcd_display* display);

/// Queues a picture. Blocks only while the bridge's FIFO is full.
icelcd_result icelcd_show(icelcd_display* display, const icelcd_picture* picture);
/// The same, but what follows waits until `hold_us` after this picture began.
icelcd_result icelcd_show_timed(icelcd_display* display, const icelcd_picture* picture,
                                uint32_t hold_us);
/// Queues a picture that the bridge skips if a newer one arrives before its turn.
icelcd_result icelcd_show_latest(icelcd_display* display, const icelcd_picture* picture);
/// Has the bridge play these over and over by itself, until another picture is queued or the bridge
/// is opened again. If they do not fit its FIFO, the message names the limit.
icelcd_result icelcd_show_loop(icelcd_display* display, const icelcd_timed_picture* pictures,
                               size_t count);

/// Ends every hold and loop, and returns with the last queued picture on the panel.
icelcd_result icelcd_skip_ahead(icelcd_display* display);
/// Returns once all that was queued is on the panel; for a loop, once it has been.
icelcd_result icelcd_wait_until_shown(icelcd_display* display);

/// Off blanks the glass and keeps the picture.
icelcd_result icelcd_set_on(icelcd_display* display, bool on);
/// From 0 to ICELCD_MAX_BACKLIGHT. It takes effect at once, ahead of queued pictures.
icelcd_result icelcd_set_backlight(icelcd_display* display, int level);

#ifdef __cplusplus
}
#endif

#endif
