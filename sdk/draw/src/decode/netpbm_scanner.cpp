#include "decode/netpbm_scanner.hpp"

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <limits>

#include "decode/bad_picture.hpp"
#include "decode/text.hpp"

namespace icelcd::draw {

using Traits = std::streambuf::traits_type;

bool NetpbmScanner::find_frame() {
  skip_blanks();
  for (const char byte : utf8_mark) {
    if (input_->sgetc() != Traits::to_int_type(byte)) {
      break;
    }
    input_->sbumpc();
  }
  skip_blanks();
  lines_end_in_crlf_ = true;  // Until this frame's own header shows otherwise.
  return !at_end();
}

char NetpbmScanner::read_character() {
  const int character = input_->sbumpc();
  if (character == Traits::eof()) {
    throw BadPicture::cut_short();
  }
  return Traits::to_char_type(character);
}

std::string NetpbmScanner::read_word() {
  constexpr std::size_t max_length = 32;
  skip_blanks();
  std::string word;
  do {
    word += read_character();
  } while (word.size() < max_length && !at_token_end());
  if (at_end()) {
    throw BadPicture::cut_short();  // Words are in the header, so samples must follow.
  }
  return word;
}

int NetpbmScanner::read_number(std::string_view what) {
  skip_blanks();
  std::int64_t number = 0;
  do {
    const char character = read_character();
    if (!is_digit(character)) {
      throw BadPicture::damaged(std::string(what) + " is not a whole number");
    }
    number = number * decimal + (character - '0');
    if (number > std::numeric_limits<int>::max()) {
      throw BadPicture::damaged(std::string(what) + " has too many digits");
    }
  } while (!at_token_end());
  return static_cast<int>(number);
}

// White space must follow a sample. Its lack is forgiven where no digit can have been lost.
int NetpbmScanner::read_sample(int max_value) {
  const int sample = read_number("a sample");
  const bool could_go_on = sample != 0 && sample <= max_value / decimal;
  if (could_go_on && at_end()) {
    throw BadPicture::cut_short();
  }
  return sample;
}

bool NetpbmScanner::read_bit() {
  skip_blanks();
  const char character = read_character();
  if (character != '0' && character != '1') {
    throw BadPicture::damaged("a dot is neither 0 nor 1");
  }
  return character == '1';
}

void NetpbmScanner::read_bytes(std::span<char> bytes) {
  if (input_->sgetn(bytes.data(), std::ssize(bytes)) != std::ssize(bytes)) {
    throw BadPicture::cut_short();
  }
}

// After a CR, an LF could be the rest of the line's end or the first sample. The header's earlier
// lines tell which.
void NetpbmScanner::end_header() {
  skip_comment();
  if (read_character() == '\r' && lines_end_in_crlf_ && input_->sgetc() == '\n') {
    input_->sbumpc();
  }
}

bool NetpbmScanner::at_end() {
  return input_->sgetc() == Traits::eof();
}

bool NetpbmScanner::at_token_end() {
  const int next = input_->sgetc();
  return is_space(next) || next == '#' || next == Traits::eof();
}

void NetpbmScanner::skip_comment() {
  int next = input_->sgetc();
  if (next != '#') {
    return;
  }
  while (next != '\n' && next != '\r' && next != Traits::eof()) {
    next = input_->snextc();
  }
}

void NetpbmScanner::skip_blanks() {
  skip_comment();
  while (is_space(input_->sgetc())) {
    const char blank = read_character();
    if (blank == '\r' && input_->sgetc() == '\n') {
      input_->sbumpc();
    } else if (blank == '\r' || blank == '\n') {
      lines_end_in_crlf_ = false;
    }
    skip_comment();
  }
}

}  // namespace icelcd::draw
