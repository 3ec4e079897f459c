#include "decode/format.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

#include "c_array/c_source.hpp"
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
    Signature{"????ftyphei"sv, Format::heif},
    Signature{"????ftypmif1"sv, Format::heif},
    Signature{"????ftypavif"sv, Format::heif},
    Signature{"\0\0\1\0?\0???\0"sv, Format::ico},
    Signature{"\xFF\x0A"sv, Format::jxl},
    Signature{"\0\0\0\x0CJXL "sv, Format::jxl},
    Signature{"/* XPM */"sv, Format::xpm},
};

/// MP4 and QuickTime, Matroska and WebM, AVI, Ogg, Flash, MPEG, Windows Media, and raw.
constexpr std::array video_patterns{
    "????ftyp"sv, "????moov"sv,   "????mdat"sv,  "\x1A\x45\xDF\xA3"sv, "RIFF????AVI "sv, "OggS"sv,
    "FLV\1"sv,    "\0\0\1\xBA"sv, "G@?\x10\0"sv, "\x30\x26\xB2\x75"sv, "YUV4MPEG2"sv};

struct Foreign {
  std::string_view pattern;
  const char* name;
  const char* command;
};

constexpr const char* ffmpeg_to_png = "ffmpeg -i FILE picture.png";
constexpr std::array foreign_formats{
    Foreign{"%PDF"sv, "a PDF document", "pdftoppm -singlefile -png FILE picture"},
    Foreign{"%!PS"sv, "PostScript", "gs -dEPSCrop -sDEVICE=png16m -o picture.png FILE"},
    Foreign{"8BPS"sv, "a Photoshop file", ffmpeg_to_png},
    Foreign{"\0\0\0\x0CjP  "sv, "JPEG 2000", ffmpeg_to_png},
    Foreign{"qoif"sv, "a QOI picture", ffmpeg_to_png},
    Foreign{"gimp xcf"sv, "a GIMP file", "gm convert FILE -flatten picture.png"},
    Foreign{"\x1F\x8B"sv, "compressed with gzip", "zcat < FILE > picture"},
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

// GraphicsMagick's SVG reader is left alone: it draws many files wrongly without a word, and opens
// any file or address that they name.
void refuse_markup(std::string_view start) {
  const std::string text = lower_case(start.substr(0, start.find('\0')));
  const auto first = std::ranges::find_if_not(text, is_space);
  if (first == text.end() || *first != '<') {
    return;
  }
  if (text.find("<html") != std::string::npos) {
    throw BadPicture("this is a web page",
                     "download the picture itself, not the page that shows it");
  }
  if (text.find("<svg") != std::string::npos) {
    throw BadPicture("this is an SVG drawing, which is not read",
                     "convert it to PNG with: rsvg-convert -h 512 FILE > picture.png");
  }
}

void refuse_known_stranger(std::string_view start) {
  if (std::ranges::any_of(video_patterns,
                          [start](auto pattern) { return matches(start, pattern); })) {
    throw BadPicture("this is a video", "play it with: " + command_to_stream());
  }
  for (const auto& [pattern, name, command] : foreign_formats) {
    if (matches(start, pattern)) {
      throw BadPicture("this is " + std::string(name) + ", which is not read",
                       "convert it with: " + std::string(command));
    }
  }
  refuse_markup(start);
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
  refuse_known_stranger(start);
  if (looks_like_c_array(start)) {
    return Format::c_array;
  }
  throw BadPicture("not a picture in a known format",
                   "convert it to PNG, JPEG, GIF, BMP, WebP, TIFF, XBM or netpbm");
}

std::string command_to_stream() {
  return "ffmpeg -v error -i FILE -r 25 -f image2pipe -c:v pgm - | icelcd stream --fps 25";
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
