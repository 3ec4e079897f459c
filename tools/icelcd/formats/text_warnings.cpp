#include "formats/text_warnings.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "system/output.hpp"

namespace icelcd::cli {

void TextWarnings::tell(const draw::TextReport& report) {
  if (report.missing == draw::TextReport::bad_byte) {
    tell_once(Kind::bad_byte,
              "a box stands for bytes that are no character; if the text is not UTF-8, name its "
              "--encoding");
  } else if (report.missing) {
    tell_once(Kind::missing, "a box or a plainer form stands in for " +
                                 draw::describe_character(*report.missing) +
                                 "; install a font that has it, or name one with --font");
  }
  if (report.unshaped) {
    tell_once(Kind::unshaped, "the script of " + draw::describe_character(*report.unshaped) +
                                  " is drawn letter by letter from the left, which is not how it "
                                  "is written; make a picture of the text, and show that");
  }
  // With --no-wrap, the user has asked for long lines to be cut.
  if (report.is_too_tall || (report.is_too_wide && (wraps_ || fits_))) {
    tell_once(Kind::cut, fits_
                             ? "the text is cut off, since it does not fit at any size; shorten it"
                             : "the text is cut off, since it does not fit; shorten it, or try "
                               "--size fit");
  }
}

// From Latin to Cyrillic, the high byte of UTF-16 is a control. That is valid UTF-8 too, so the
// user must decide.
void TextWarnings::look_at_input(std::string_view bytes) {
  constexpr unsigned char last_european = 0x04;
  if (!std::exchange(awaits_unnamed_input_, false) || bytes.size() < 4) {
    return;
  }
  const auto has_high_bytes_from = [bytes](std::size_t first) {
    return std::max<unsigned char>(bytes[first], bytes[first + 2]) <= last_european;
  };
  if (has_high_bytes_from(0) != has_high_bytes_from(1)) {
    complain(std::string("the text seems to be UTF-16 with no byte-order mark; give --encoding ") +
             (has_high_bytes_from(0) ? "UTF-16BE" : "UTF-16LE"));
  }
}

void TextWarnings::tell_once(Kind kind, const std::string& line) {
  if (told_.insert(kind).second) {
    complain(line);
  }
}

}  // namespace icelcd::cli
