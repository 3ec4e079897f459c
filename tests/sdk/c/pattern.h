#pragma once

#include <stdbool.h>

/// A picture that changes if it is mirrored, shifted or inverted, or if its bits are reordered.
static inline bool pattern_has_dot(int x, int y) {
  return (x * x + 3 * y + x * y) % 11 < 4;
}
