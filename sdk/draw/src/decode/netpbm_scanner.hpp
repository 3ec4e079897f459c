#pragma once

#include <span>
#include <streambuf>
#include <string>
#include <string_view>

namespace icelcd::draw {

/// Splits netpbm into its tokens, passing over white space and comments.
///
/// It never asks for a byte that it does not need, since on a pipe that would hold a frame back
/// until the next one begins. Throws BadPicture if a token is malformed or the input ends early.
class NetpbmScanner {
 public:
  explicit NetpbmScanner(std::streambuf& input) : input_(&input) {}

  /// Passes over what may stand between frames. False if the input ends there.
  [[nodiscard]] bool find_frame();

  [[nodiscard]] char read_character();
  [[nodiscard]] std::string read_word();
  /// Messages call the number `what`.
  [[nodiscard]] int read_number(std::string_view what);
  /// A sample of plain PGM or PPM.
  [[nodiscard]] int read_sample(int max_value);
  /// A dot of plain PBM, which needs no white space after it.
  [[nodiscard]] bool read_bit();
  void read_bytes(std::span<char> bytes);

  /// Takes the one white space that separates a header from raw samples.
  void end_header();

 private:
  [[nodiscard]] bool at_end();
  [[nodiscard]] bool at_token_end();
  void skip_comment();
  void skip_blanks();

  std::streambuf* input_;
  bool lines_end_in_crlf_ = true;
};

}  // namespace icelcd::draw
