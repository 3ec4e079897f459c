#include <algorithm>
#include <array>
#include <memory>

#include "font/bdf_mender.hpp"
#include "font/face.hpp"
#include "icelcd/error.hpp"
#include "readers.hpp"
#include "text/decoder.hpp"
#include "text/unicode.hpp"

namespace icelcd::test {
namespace {

std::u32string decode_in_pieces(std::string_view bytes, const char* encoding, std::size_t piece) {
  draw::TextDecoder decoder(encoding);
  std::u32string text;
  for (std::size_t start = 0; start < bytes.size(); start += piece) {
    text += decoder.decode(bytes.substr(start, piece));
    static_cast<void>(decoder.preview());
  }
  return text + decoder.finish();
}

}  // namespace

void fuzz_text(const std::string& input) {
  constexpr std::array encodings = {"", "", "", "UTF-8", "UTF-16LE", "SHIFT_JIS", "KOI8-R"};
  const char* const encoding = encodings.at(input.size() % encodings.size());
  const std::u32string text = decode_in_pieces(input, encoding, input.size() + 1);
  require(text == decode_in_pieces(input, encoding, 1), "the pace makes no difference");

  std::string utf8;
  for (const char32_t character : text) {
    utf8 += draw::unicode::to_utf8(character);
  }
  require(decode_in_pieces(utf8, "", utf8.size() + 1) == text,
          "UTF-8 is never taken for anything else");
}

void fuzz_bdf(const std::string& input) {
  std::string mended;
  try {
    mended = draw::mend_bdf(input, "font");
  } catch (const Error& error) {
    require_one_line(error.what());
    return;
  }
  require(draw::mend_bdf(mended, "font") == mended, "a mended font needs no more mending");
  // An Error from here on ends the run: FreeType must take whatever was mended.
  const draw::Face face({"font", std::make_shared<std::string>(mended)}, std::nullopt);
  static_cast<void>(face.render(U'A'));
}

}  // namespace icelcd::test
