#include "text_file.hpp"

#include <algorithm>
#include <cerrno>
#include <cstddef>
#include <fstream>
#include <string_view>
#include <system_error>

#include "bad_profile.hpp"

namespace icelcd::profile {
namespace {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
constexpr std::string_view utf16_little_endian_mark = "\xFF\xFE";
constexpr std::string_view utf16_big_endian_mark = "\xFE\xFF";
constexpr char stand_in = '?';

std::string read_bytes(const std::filesystem::path& path) {
  constexpr std::streamsize max_bytes = std::streamsize{64} * 1024;
  std::string bytes(max_bytes + 1, '\0');
  std::ifstream file(path, std::ios::binary);
  file.read(bytes.data(), std::ssize(bytes));
  if (!file.is_open() || file.bad()) {
    throw BadProfile(std::generic_category().message(errno) +
                     "; check the profile's path and its permissions");
  }
  if (file.gcount() > max_bytes) {
    throw BadProfile("it is longer than 64 KiB; name a TOML profile");
  }
  bytes.resize(file.gcount());
  return bytes;
}

std::string narrow_utf16(std::string_view units, bool little_endian) {
  std::string text;
  for (; units.size() >= 2; units.remove_prefix(2)) {
    const char low = units[little_endian ? 0 : 1];
    const char high = units[little_endian ? 1 : 0];
    text += high == '\0' ? low : stand_in;
  }
  return text;
}

std::string one_byte_a_character(std::string_view bytes) {
  if (bytes.starts_with(utf8_mark)) {
    return std::string(bytes.substr(utf8_mark.size()));
  }
  if (bytes.starts_with(utf16_little_endian_mark) || bytes.starts_with(utf16_big_endian_mark)) {
    return narrow_utf16(bytes.substr(2), bytes.starts_with(utf16_little_endian_mark));
  }
  // With no mark, UTF-16 shows by the zero half of its first character.
  if (const std::size_t zero = bytes.find('\0'); zero < 2) {
    return narrow_utf16(bytes, zero == 1);
  }
  return std::string(bytes);
}

// Text that is copied from a web page has them, and nobody can see the difference.
void replace_no_break_spaces(std::string& text) {
  constexpr std::string_view in_utf8 = "\xC2\xA0";
  for (auto at = text.find(in_utf8); at != std::string::npos; at = text.find(in_utf8, at)) {
    text.erase(at, 1);  // What is left is the same character in Latin-1.
  }
  constexpr char in_latin1 = '\xA0';
  std::ranges::replace(text, in_latin1, ' ');
}

}  // namespace

std::string read_as_ascii(const std::filesystem::path& path) {
  std::string text = one_byte_a_character(read_bytes(path));
  replace_no_break_spaces(text);
  const auto is_beyond_ascii = [](unsigned char byte) { return byte > '~'; };
  std::ranges::replace_if(text, is_beyond_ascii, stand_in);
  return text;
}

}  // namespace icelcd::profile
