#include "text/charset.hpp"

#include <iconv.h>
#include <langinfo.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <clocale>
#include <cstdint>
#include <cstdlib>
#include <utility>

#include "icelcd/error.hpp"
#include "text/unicode.hpp"

namespace icelcd::draw {
namespace {

/// With null `bytes`, gives up a letter that was held back for its accents. Returns errno, or 0.
int convert(iconv_t converter, std::string_view* bytes, std::u32string& text) {
  constexpr std::size_t batch = 256;
  std::array<char32_t, batch> characters{};
  char* output = reinterpret_cast<char*>(characters.data());
  std::size_t room = sizeof characters;
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): iconv only reads it.
  char* input = bytes == nullptr ? nullptr : const_cast<char*>(bytes->data());
  std::size_t left = bytes == nullptr ? 0 : bytes->size();

  const bool failed = iconv(converter, &input, &left, &output, &room) == SIZE_MAX;
  const int error = failed ? errno : 0;
  text.append(characters.data(), batch - room / sizeof(char32_t));
  if (bytes != nullptr) {
    bytes->remove_prefix(bytes->size() - left);
  }
  return error;
}

// The process's own locale is its program's to set, so the environment is asked.
std::string encoding_of_locale() {
  if (const locale_t locale = newlocale(LC_CTYPE_MASK, "", nullptr)) {
    std::string encoding = nl_langinfo_l(CODESET, locale);
    freelocale(locale);
    return encoding;
  }
  // A locale that is not installed, as happens over ssh, may still say it: ru_RU.KOI8-R.
  for (const char* variable : {"LC_ALL", "LC_CTYPE", "LANG"}) {
    // NOLINTNEXTLINE(concurrency-mt-unsafe): newlocale() has just read it likewise.
    if (const char* value = std::getenv(variable); value != nullptr && *value != '\0') {
      const std::string_view name(value);
      const std::size_t dot = name.find('.');
      return dot == std::string::npos ? ""
                                      : std::string(name.substr(dot + 1, name.find('@') - dot - 1));
    }
  }
  return {};
}

/// ASCII and UTF-8 are no legacy encodings: these bytes are nothing in one, and é in the other.
bool is_legacy(Charset& charset) {
  std::u32string text;
  charset.decode_last("\xC3\xA9", text);
  return text != U"\u00E9" && text != std::u32string(2, unicode::replacement);
}

}  // namespace

std::optional<Charset> Charset::open(const std::string& name) {
  const char* const characters = std::endian::native == std::endian::big ? "UTF-32BE" : "UTF-32LE";
  iconv_t converter = iconv_open(characters, name.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    return std::nullopt;
  }
  return Charset(converter);
}

std::optional<Charset> Charset::named(const std::string& name) {
  std::string joined = name;  // People write latin-1, and iconv knows only latin1.
  std::erase_if(joined, [](char mark) { return mark == '-' || mark == '_' || mark == ' '; });
  if (joined.empty()) {
    return std::nullopt;
  }
  for (const std::string& spelling : {name, joined}) {
    std::optional<Charset> charset = open(spelling);
    std::optional<Charset> probe = open(spelling);
    if (charset && probe) {
      std::u32string ignored;
      while (charset->unit_length_ < sizeof(char32_t) &&
             probe->decode(std::string(charset->unit_length_, '\0'), ignored) == 0) {
        charset->unit_length_ *= 2;
      }
      return charset;
    }
  }
  return std::nullopt;
}

Charset Charset::legacy() {
  std::optional<Charset> charset = named(encoding_of_locale());
  if (!charset || !is_legacy(*charset)) {
    charset = named("WINDOWS-1252");
  }
  if (!charset) {
    throw Error(ErrorCode::file,
                "the text is not UTF-8, and iconv lacks Windows-1252; install its gconv modules");
  }
  return std::move(*charset);
}

std::size_t Charset::decode(std::string_view bytes, std::u32string& text) {
  std::string_view rest = bytes;
  while (!rest.empty()) {
    const int error = convert(converter_.get(), &rest, text);
    if (error == EINVAL) {
      break;
    }
    if (error == EILSEQ) {
      text += unicode::replacement;
      rest.remove_prefix(std::min(unit_length_, rest.size()));
    }
  }
  return bytes.size() - rest.size();
}

void Charset::decode_last(std::string_view bytes, std::u32string& text) {
  const bool is_whole = decode(bytes, text) == bytes.size();
  convert(converter_.get(), nullptr, text);
  if (!is_whole) {
    text += unicode::replacement;
  }
}

void Charset::Closer::operator()(void* converter) const noexcept {
  iconv_close(converter);
}

}  // namespace icelcd::draw
