#include "decode/format.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

#include "decode/bad_picture.hpp"
#include "decode/text.hpp"

namespace icelcd::draw {
namespace {

using namespace std::string_view_literals;

constexpr char any_byte = '?';

struct Signature {
  std::string_view pattern;
  Format format;
};

constexpr std::array signatures{
    Signature{"\x89PNG"sv, Format::png},
    Signature{"\xFF\xD8\xFF"sv, Format::jpeg},
    Signature{"GIF8?a"sv, Format::gif},
    Signature{"BM??????????????\0\0"sv, Format::bmp},  // The zeros top the header's length.
    Signature{"RIFF????WEBP"sv, Format::webp},
    Signature{"II*\0"sv, Format::tiff},
    Signature{"MM\0*"sv, Format::tiff},
};

bool matches(std::string_view start, std::string_view pattern) {
  const auto fits = [](char byte, char wanted) { return wanted == any_byte || byte == wanted; };
  return std::ranges::equal(start.substr(0, pattern.size()), pattern, fits);
}

bool is_netpbm(std::string_view start) {
  const std::string_view text(std::ranges::find_if_not(start, is_space), start.end());
  return text.size() > 2 && text[0] == 'P' && text[1] >= '1' && text[1] <= '7' &&
         (is_space(text[2]) || text[2] == '#');
}

// XBM is C source: it has no signature, and may begin with a comment.
bool is_xbm(std::string_view start) {
  const std::string_view text = start.substr(0, start.find('\0'));
  const auto has = [text](std::string_view word) {
    return text.find(word) != std::string_view::npos;
  };
  return has("#define") && has("width");
}

// Only ASCII matters to these formats, so the low byte of each unit is enough.
std::string every_other_byte(std::string_view bytes, std::size_t first) {
  std::string result;
  for (std::size_t index = first; index < bytes.size(); index += 2) {
    result += bytes[index];
  }
  return result;
}

}  // namespace

Format recognise_format(std::string_view start) {
  for (const Signature& signature : signatures) {
    if (matches(start, signature.pattern)) {
      return signature.format;
    }
  }
  if (is_netpbm(start)) {
    return Format::netpbm;
  }
  if (is_xbm(start)) {
    return Format::xbm;
  }
  throw BadPicture("not a picture in a known format",
                   "convert it to PNG, JPEG, GIF, BMP, WebP, TIFF, XBM or netpbm");
}

std::string without_text_encoding(std::string bytes) {
  if (bytes.starts_with(utf16_little_endian_mark)) {
    return every_other_byte(bytes, utf16_little_endian_mark.size());
  }
  if (bytes.starts_with(utf16_big_endian_mark)) {
    return every_other_byte(bytes, utf16_big_endian_mark.size() + 1);
  }
  if (bytes.starts_with(utf8_mark)) {
    bytes.erase(0, utf8_mark.size());
  }
  return bytes;
}

}  // namespace icelcd::draw
