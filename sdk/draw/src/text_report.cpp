#include "icelcd/draw/text_report.hpp"

#include <cstdint>
#include <iomanip>
#include <sstream>

#include "text/unicode.hpp"

namespace icelcd::draw {

std::string describe_character(char32_t character) {
  constexpr int least_digits = 4;
  std::ostringstream text;
  text << "'" << unicode::to_utf8(character) << "' (U+" << std::hex << std::uppercase
       << std::setfill('0') << std::setw(least_digits) << std::uint32_t{character} << ")";
  return text.str();
}

}  // namespace icelcd::draw
