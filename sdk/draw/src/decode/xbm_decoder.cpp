#include "decode/xbm_decoder.hpp"

#include <algorithm>
#include <charconv>
#include <climits>
#include <cstddef>
#include <string>
#include <system_error>
#include <vector>

#include "decode/bad_picture.hpp"
#include "decode/text.hpp"

namespace icelcd::draw {
namespace {

bool is_word_character(char character) {
  return is_digit(character) || character == '_' || (character >= 'a' && character <= 'z') ||
         (character >= 'A' && character <= 'Z');
}

/// Splits C source into words and single punctuation marks, leaving out comments and commas.
class Tokens {
 public:
  explicit Tokens(std::string_view text) : rest_(text) {}

  std::string_view next() {
    skip_blanks();
    const std::size_t word_length =
        std::ranges::find_if_not(rest_, is_word_character) - rest_.begin();
    // Even the last number is followed by a brace.
    if (word_length == rest_.size()) {
      throw BadPicture::cut_short();
    }
    const std::string_view token = rest_.substr(0, std::max<std::size_t>(word_length, 1));
    rest_.remove_prefix(token.size());
    return token;
  }

 private:
  void skip_blanks() {
    while (!rest_.empty()) {
      if (rest_.starts_with("/*")) {
        skip_past("*/");
      } else if (rest_.starts_with("//")) {
        skip_past("\n");
      } else if (is_space(rest_.front()) || rest_.front() == ',') {
        rest_.remove_prefix(1);
      } else {
        return;
      }
    }
  }

  void skip_past(std::string_view end) {
    const std::size_t position = rest_.find(end);
    rest_.remove_prefix(position == std::string_view::npos ? rest_.size() : position + end.size());
  }

  std::string_view rest_;
};

int parse_number(std::string_view token) {
  const bool is_hexadecimal = token.starts_with("0x") || token.starts_with("0X");
  token.remove_prefix(is_hexadecimal ? 2 : 0);
  const char* const end = token.data() + token.size();
  int number = 0;
  const auto result =
      std::from_chars(token.data(), end, number, is_hexadecimal ? hexadecimal : decimal);
  if (result.ec != std::errc() || result.ptr != end) {
    throw BadPicture::damaged("its XBM text has something else where a number belongs");
  }
  return number;
}

struct Header {
  Size size;
  int bits_per_element = CHAR_BIT;
};

Header read_header(Tokens& tokens) {
  Header header;
  for (std::string_view token = tokens.next(); token != "{"; token = tokens.next()) {
    if (token.ends_with("width") && header.size.width == 0) {
      header.size.width = parse_number(tokens.next());
    } else if (token.ends_with("height") && header.size.height == 0) {
      header.size.height = parse_number(tokens.next());
    } else if (token == "short") {
      header.bits_per_element = 2 * CHAR_BIT;  // The older form, from X10.
    }
  }
  check_size(header.size);
  return header;
}

int read_element(Tokens& tokens, const Header& header) {
  const std::string_view token = tokens.next();
  if (token == "}") {
    throw BadPicture::damaged("it has too few values for " + header.size.text());
  }
  return parse_number(token);
}

}  // namespace

InkMap decode_xbm(std::string_view text, const Target& target) {
  Tokens tokens(text);
  const Header header = read_header(tokens);
  Renderer renderer(header.size, target);
  std::vector<Pixel> row(header.size.width);
  for (int y = 0; y < header.size.height; ++y) {
    int element = 0;
    for (int x = 0; x < header.size.width; ++x) {
      const int bit = x % header.bits_per_element;
      if (bit == 0) {
        element = read_element(tokens, header);
      }
      row[x] = ((element >> bit) & 1) != 0 ? black_pixel : white_pixel;
    }
    renderer.add_row(row);
  }
  if (tokens.next() != "}") {
    throw BadPicture::damaged("it has too many values for " + header.size.text());
  }
  return renderer.finish();
}

}  // namespace icelcd::draw
