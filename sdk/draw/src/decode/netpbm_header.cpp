#include "decode/netpbm_header.hpp"

#include <cstdint>
#include <limits>
#include <string>

#include "decode/bad_picture.hpp"

namespace icelcd::draw {
namespace {

/// The digit after the P.
enum class Kind : char { plain_pbm = '1', plain_pgm, plain_ppm, raw_pbm, raw_pgm, raw_ppm, pam };

Kind read_kind(NetpbmScanner& scanner) {
  if (scanner.read_character() == 'P') {
    const auto kind = static_cast<Kind>(scanner.read_character());
    if (kind >= Kind::plain_pbm && kind <= Kind::pam) {
      return kind;
    }
  }
  throw BadPicture("not netpbm, which begins with P1 to P7",
                   "send PBM, PGM, PPM or PAM (from ffmpeg: -f image2pipe -c:v pgm)");
}

NetpbmHeader read_pnm_fields(NetpbmScanner& scanner, Kind kind) {
  NetpbmHeader header;
  header.plain = kind <= Kind::plain_ppm;
  header.bitmap = kind == Kind::plain_pbm || kind == Kind::raw_pbm;
  header.channels = kind == Kind::plain_ppm || kind == Kind::raw_ppm ? 3 : 1;
  header.size.width = scanner.read_number("the width");
  header.size.height = scanner.read_number("the height");
  if (!header.bitmap) {
    header.max_value = scanner.read_number("the maximum value");
  }
  return header;
}

// The depth tells the standard types apart, so the name only serves to refuse others.
void check_tuple_type(const std::string& type) {
  if (!type.starts_with("BLACKANDWHITE") && !type.starts_with("GRAYSCALE") &&
      !type.starts_with("RGB")) {
    throw BadPicture("PAM of the type " + type + " is not supported", "convert it to grey or RGB");
  }
}

NetpbmHeader read_pam_fields(NetpbmScanner& scanner) {
  NetpbmHeader header{.channels = 0, .max_value = 0};
  for (std::string field = scanner.read_word(); field != "ENDHDR"; field = scanner.read_word()) {
    if (field == "WIDTH") {
      header.size.width = scanner.read_number("the width");
    } else if (field == "HEIGHT") {
      header.size.height = scanner.read_number("the height");
    } else if (field == "DEPTH") {
      header.channels = scanner.read_number("the depth");
    } else if (field == "MAXVAL") {
      header.max_value = scanner.read_number("the maximum value");
    } else if (field == "TUPLTYPE") {
      check_tuple_type(scanner.read_word());
    } else {
      throw BadPicture::damaged("its PAM header has an unknown field");
    }
  }
  return header;
}

void check_range(const std::string& what, int value, int maximum) {
  if (value < 1 || value > maximum) {
    throw BadPicture::damaged(what + " is " + std::to_string(value) + ", not 1 to " +
                              std::to_string(maximum));
  }
}

}  // namespace

NetpbmHeader read_netpbm_header(NetpbmScanner& scanner) {
  const Kind kind = read_kind(scanner);
  const NetpbmHeader header =
      kind == Kind::pam ? read_pam_fields(scanner) : read_pnm_fields(scanner, kind);
  if (!header.plain) {
    scanner.end_header();
  }
  check_size(header.size);
  check_range("the depth", header.channels, 4);
  check_range("the maximum value", header.max_value, std::numeric_limits<std::uint16_t>::max());
  return header;
}

}  // namespace icelcd::draw
