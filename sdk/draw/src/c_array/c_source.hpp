#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "decode/bad_picture.hpp"
#include "render/size.hpp"

namespace icelcd::draw {

struct CArray {
  std::vector<std::uint16_t> values;
  /// Why the values stop before the array's end, if they do.
  std::optional<BadPicture> fault;
  /// Its name ends in "bits", as in every XBM file.
  bool is_named_as_xbm = false;
  bool is_of_shorts = false;
  /// Its first number is written in binary.
  bool is_in_binary = false;
  /// How many of the source's `mentioned` sizes come before its end.
  std::size_t mentions_so_far = 0;
};

/// What a piece of C source says about pictures. It is read leniently, not compiled.
struct CSource {
  /// Those that begin with a number, as far as the first few dozen.
  std::vector<CArray> arrays;
  std::size_t array_count = 0;
  /// Numbers that follow a name such as LOGO_WIDTH, in code or in a comment.
  std::vector<int> widths;
  std::vector<int> heights;
  /// In their order: each pair of those, and sizes such as 128x64 in a comment or within a name.
  std::vector<Size> mentioned;
};

[[nodiscard]] CSource read_c_source(std::string_view text);
/// From the first bytes of a file.
[[nodiscard]] bool looks_like_c_array(std::string_view start);

}  // namespace icelcd::draw
