#include "font/font_codes.hpp"

#include <freetype/freetype.h>
#include <freetype/ftbdf.h>

#include <array>
#include <climits>
#include <cstdint>
#include <string>
#include <string_view>

#include "decode/text.hpp"
#include "font/bdf_mender.hpp"
#include "icelcd/error.hpp"
#include "text/charset.hpp"
#include "text/unicode.hpp"

namespace icelcd::draw {
namespace {

/// Sets that X11 and iconv call by different names.
struct Alias {
  std::string_view registry;
  const char* encoding;
};

constexpr std::array<Alias, 9> aliases = {{
    {"gb2312", "EUC-CN"},
    {"gbk", "GBK"},
    {"big5", "BIG5"},
    {"jisx0208", "EUC-JP"},
    {"jisx0201", "SHIFT_JIS"},
    {"ksc5601", "EUC-KR"},
    {"tis620", "TIS-620"},
    {"rawin", "CP1251"},
    {"apple", "MACINTOSH"},
}};

/// As it ends an X11 font name, such as "koi8-r". Empty if a bitmap font declares none.
std::string declared_set(FT_FaceRec& face, const FontFile& file) {
  const char* encoding = nullptr;
  const char* registry = nullptr;
  if (FT_Get_BDF_Charset_ID(&face, &encoding, &registry) != 0) {
    return face.charmap->encoding == FT_ENCODING_MS_SYMBOL ? "" : "unknown";
  }
  if (registry != nullptr && encoding != nullptr) {
    return lower_case(registry) + "-" + lower_case(encoding);
  }
  return file.contents ? lower_case(set_in_bdf_name(*file.contents)) : "";
}

std::string encoding_for(const std::string& set) {
  for (const Alias& alias : aliases) {
    if (set.starts_with(alias.registry)) {
      return alias.encoding;
    }
  }
  if (set.starts_with("cp")) {
    return set.substr(0, set.find('-'));
  }
  // A maker's name may come first, as in microsoft-cp1251 and ibm-cp437.
  const std::size_t code_page = set.find("-cp");
  return code_page == std::string::npos ? set : set.substr(code_page + 1);
}

/// A font numbers the rows and cells of a national standard from 0x21, and EUC from 0xA1.
std::string bytes_of(FT_ULong code, bool is_euc) {
  constexpr FT_ULong upper_halves = 0x8080;
  if (code <= UINT8_MAX) {
    return {static_cast<char>(code)};
  }
  code |= is_euc ? upper_halves : 0;
  return {static_cast<char>(code >> CHAR_BIT), static_cast<char>(code)};
}

}  // namespace

std::optional<GlyphIndices> indices_by_character(FT_FaceRec& face, const FontFile& file) {
  if (face.charmap != nullptr && face.charmap->encoding == FT_ENCODING_UNICODE) {
    return std::nullopt;
  }
  if (face.num_charmaps == 0 || FT_Set_Charmap(&face, *face.charmaps) != 0) {
    throw Error(ErrorCode::file,
                file.name + ": the font has no table of characters; choose another");
  }
  // The codes of a font of icons stand for no characters, and people type them by number.
  const std::string set = declared_set(face, file);
  if (set.size() <= 1 || set.starts_with("iso10646") || set.starts_with("unicode") ||
      set.find("fontspecific") != std::string::npos) {
    return std::nullopt;
  }

  const std::string encoding = encoding_for(set);
  std::optional<Charset> charset = Charset::named(encoding);
  if (!charset) {
    charset = Charset::named("ASCII");  // On that much, nearly all sets agree.
  }
  GlyphIndices indices;
  FT_UInt index = 0;
  for (FT_ULong code = FT_Get_First_Char(&face, &index);
       charset && index != 0 && code <= UINT16_MAX; code = FT_Get_Next_Char(&face, code, &index)) {
    std::u32string text;
    charset->decode_last(bytes_of(code, encoding.starts_with("EUC")), text);
    if (text.size() == 1 && text.front() != unicode::replacement) {
      indices.emplace(text.front(), index);
    }
  }
  return indices;
}

}  // namespace icelcd::draw
