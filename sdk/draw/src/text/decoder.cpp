#include "text/decoder.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <bit>
#include <iterator>

#include "decode/text.hpp"
#include "icelcd/error.hpp"
#include "text/unicode.hpp"

namespace icelcd::draw {
namespace {

/// A line that is longer is judged in pieces, which keeps the memory flat.
constexpr std::size_t longest_piece = 4096;

struct Decoded {
  char32_t character;
  std::size_t length;
  bool is_valid = true;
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
  return Decoded{unicode::replacement, present, false};
}

// In Windows-1252, the ß“ that ends a German quotation is valid UTF-8 by chance. Such accidents
// end a Latin word in punctuation, and would make a letter of a distant script or a phonetic one.
bool is_likely_accident(char previous, std::string_view bytes, char32_t character) {
  constexpr char32_t last_european = U'\u052F';
  // An ellipsis, quotation marks, dashes, trade marks and a no-break space.
  constexpr std::string_view punctuation = "\x85\x91\x92\x93\x94\xAB\xBB\x96\x97\x99\xAE\xA0";
  const bool is_phonetic = bytes.front() == '\xC9';  // Which is É.
  return is_letter(previous) && (character > last_european || is_phonetic) &&
         bytes.find_first_not_of(punctuation, 1) == std::string_view::npos;
}

struct Utf8Reading {
  std::size_t length = 0;       ///< Up to a character that has only begun.
  std::int64_t good_bytes = 0;  ///< Of characters beyond ASCII.
  std::int64_t faults = 0;
  bool has_accidents = false;
};

Utf8Reading read_utf8(std::string_view bytes, std::u32string& text) {
  Utf8Reading reading;
  for (std::size_t& at = reading.length; at < bytes.size();) {
    if (leading_ones(bytes[at]) == 0) {
      text += static_cast<char32_t>(bytes[at++]);
      continue;
    }
    const std::optional<Decoded> next = next_utf8(bytes.substr(at));
    if (!next) {
      break;
    }
    if (!next->is_valid) {
      ++reading.faults;
    } else if (at == 0 || !is_likely_accident(bytes[at - 1], bytes.substr(at, next->length),
                                              next->character)) {
      reading.good_bytes += static_cast<std::int64_t>(next->length);
    } else {
      reading.has_accidents = true;
    }
    text += next->character;
    at += next->length;
  }
  return reading;
}

enum class Ending { open, closed };

/// Appends a line or a piece of one to `text`, and returns how many bytes it took. `evidence`
/// weighs all the lines so far, and decides for one that has a little of both encodings.
std::size_t read_line(std::string_view bytes, Ending ending, std::int64_t& evidence,
                      std::u32string& text) {
  const std::size_t start = text.size();
  Utf8Reading utf8 = read_utf8(bytes, text);
  if (ending == Ending::closed && utf8.length < bytes.size()) {
    text += unicode::replacement;
    utf8.length = bytes.size();
    ++utf8.faults;
  }
  const bool has_only_accidents = utf8.has_accidents && utf8.good_bytes == 0;
  const bool is_utf8 = utf8.faults == 0
                           ? !has_only_accidents || evidence >= 0
                           : utf8.good_bytes > utf8.faults || (utf8.good_bytes > 0 && evidence > 0);
  evidence += utf8.good_bytes - utf8.faults;
  if (is_utf8) {
    return utf8.length;
  }

  text.resize(start);
  thread_local Charset legacy = Charset::legacy();
  const std::size_t length = ending == Ending::closed ? bytes.size() : legacy.decode(bytes, text);
  legacy.decode_last(ending == Ending::closed ? bytes : "", text);
  return length;
}

}  // namespace

TextDecoder::TextDecoder(const std::string& encoding) : charset_(Charset::named(encoding)) {
  if (!charset_ && !encoding.empty()) {
    throw Error(ErrorCode::invalid_argument,
                "there is no encoding '" + encoding + "'; 'iconv -l' lists those that there are");
  }
}

std::u32string TextDecoder::decode(std::string_view bytes) {
  pending_ += bytes;
  std::u32string text;
  if (charset_ || look_for_mark()) {
    text.reserve(pending_.size());
    pending_.erase(0, charset_ ? charset_->decode(pending_, text) : decode_lines(text));
  }
  return text;
}

std::u32string TextDecoder::preview() const {
  std::u32string text;
  if (!charset_ && !is_at_start_) {
    std::int64_t evidence = evidence_of_utf8_;
    read_line(pending_, Ending::open, evidence, text);
  }
  return text;
}

std::u32string TextDecoder::finish() {
  std::u32string text;
  if (charset_) {
    charset_->decode_last(pending_, text);
  } else {
    read_line(pending_, Ending::closed, evidence_of_utf8_, text);
  }
  pending_.clear();
  return text;
}

// The mark itself stays in the text, where it is invisible.
bool TextDecoder::look_for_mark() {
  if (!is_at_start_) {
    return true;
  }
  if (pending_.starts_with(utf16_little_endian_mark)) {
    charset_ = Charset::named("UTF-16LE");
  } else if (pending_.starts_with(utf16_big_endian_mark)) {
    charset_ = Charset::named("UTF-16BE");
  } else if (utf16_little_endian_mark.starts_with(pending_) ||
             utf16_big_endian_mark.starts_with(pending_)) {
    return false;
  }
  is_at_start_ = false;
  return true;
}

std::size_t TextDecoder::decode_lines(std::u32string& text) {
  std::size_t taken = 0;
  while (true) {
    const std::string_view piece = std::string_view(pending_).substr(taken, longest_piece);
    if (const std::size_t end = piece.find('\n'); end != std::string_view::npos) {
      taken += read_line(piece.substr(0, end + 1), Ending::closed, evidence_of_utf8_, text);
    } else if (piece.size() == longest_piece) {
      taken += read_line(piece, Ending::open, evidence_of_utf8_, text);
    } else {
      return taken;
    }
  }
}

}  // namespace icelcd::draw
