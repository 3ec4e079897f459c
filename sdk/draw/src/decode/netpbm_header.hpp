#pragma once

#include "decode/netpbm_scanner.hpp"
#include "render/size.hpp"

namespace icelcd::draw {

struct NetpbmHeader {
  Size size;
  /// Samples are decimal text (P1 to P3), not bytes.
  bool plain = false;
  /// One bit a pixel, with 1 for black (P1 and P4).
  bool bitmap = false;
  /// Grey, grey and alpha, RGB, or RGB and alpha.
  int channels = 1;
  int max_value = 1;
};

/// Reads up to the first sample. Throws BadPicture unless the header is sound and within limits.
[[nodiscard]] NetpbmHeader read_netpbm_header(NetpbmScanner& scanner);

}  // namespace icelcd::draw
