#include "text/decoder.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <bit>
#include <climits>
#include <cstddef>
#include <iterator>
#include <optional>

#include "text/unicode.hpp"

namespace icelcd::draw {
namespace {

constexpr std::string_view little_endian_mark = "\xFF\xFE";
constexpr std::string_view big_endian_mark = "\xFE\xFF";

struct Decoded {
  char32_t character;
  std::size_t length;
};

/// The number of leading ones in a byte of UTF-8: 1 to continue a character, or its length.
std::size_t leading_ones(char byte) {
  return std::countl_one(static_cast<unsigned char>(byte));
}

/// Nothing if more bytes are needed.
std::optional<Decoded> next_utf8(std::string_view bytes) {
  utf8proc_int32_t code = 0;
  const utf8proc_ssize_t length = utf8proc_iterate(
      reinterpret_cast<const utf8proc_uint8_t*>(bytes.data()), std::ssize(bytes), &code);
  if (length > 0) {
    return Decoded{static_cast<char32_t>(code), static_cast<std::size_t>(length)};
  }

  // A broken character counts once, not once for each of its bytes.
  constexpr std::size_t longest = 4;
  const std::size_t announced = leading_ones(bytes.front());
  const std::size_t wanted = announced <= longest ? announced : 1;
  std::size_t present = 1;
  while (present < std::min(wanted, bytes.size()) && leading_ones(bytes[present]) == 1) {
    ++present;
  }
  if (present < wanted && present == bytes.size()) {
    return std::nullopt;
  }
  return Decoded{unicode::replacement, present};
}

char32_t utf16_unit(std::string_view bytes, std::endian order) {
  const char32_t first = static_cast<unsigned char>(bytes[0]);
  const char32_t second = static_cast<unsigned char>(bytes[1]);
  return order == std::endian::big ? first << CHAR_BIT | second : second << CHAR_BIT | first;
}

/// Nothing if more bytes are needed. RFC 2781, section 2.2.
std::optional<Decoded> next_utf16(std::string_view bytes, std::endian order) {
  constexpr std::size_t unit_length = 2;
  constexpr char32_t high_surrogates = 0xD800;
  constexpr char32_t low_surrogates = 0xDC00;
  constexpr char32_t surrogate_count = 0x400;
  constexpr char32_t first_paired = 0x10000;
  const auto is_among = [](char32_t surrogates, char32_t unit) {
    return unit >= surrogates && unit < surrogates + surrogate_count;
  };

  if (bytes.size() < unit_length) {
    return std::nullopt;
  }
  const char32_t first = utf16_unit(bytes, order);
  if (!is_among(high_surrogates, first)) {
    return Decoded{is_among(low_surrogates, first) ? unicode::replacement : first, unit_length};
  }
  if (bytes.size() < 2 * unit_length) {
    return std::nullopt;
  }
  const char32_t second = utf16_unit(bytes.substr(unit_length), order);
  if (!is_among(low_surrogates, second)) {
    return Decoded{unicode::replacement, unit_length};
  }
  const char32_t offset = (first - high_surrogates) * surrogate_count + (second - low_surrogates);
  return Decoded{first_paired + offset, 2 * unit_length};
}

}  // namespace

std::u32string TextDecoder::decode(std::string_view bytes) {
  pending_ += bytes;
  if (encoding_ == Encoding::unknown) {
    detect_encoding();
  }
  const std::endian order =
      encoding_ == Encoding::utf16_big_endian ? std::endian::big : std::endian::little;

  std::u32string characters;
  std::string_view rest = pending_;
  while (encoding_ != Encoding::unknown && !rest.empty()) {
    const std::optional<Decoded> next =
        encoding_ == Encoding::utf8 ? next_utf8(rest) : next_utf16(rest, order);
    if (!next) {
      break;
    }
    characters += next->character;
    rest.remove_prefix(next->length);
  }
  pending_.erase(0, pending_.size() - rest.size());
  return characters;
}

// The mark itself stays in the text, where it is invisible.
void TextDecoder::detect_encoding() {
  if (pending_.starts_with(little_endian_mark)) {
    encoding_ = Encoding::utf16_little_endian;
  } else if (pending_.starts_with(big_endian_mark)) {
    encoding_ = Encoding::utf16_big_endian;
  } else if (!little_endian_mark.starts_with(pending_) && !big_endian_mark.starts_with(pending_)) {
    encoding_ = Encoding::utf8;
  }
}

}  // namespace icelcd::draw
