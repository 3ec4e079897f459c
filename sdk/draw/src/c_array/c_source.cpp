#include "c_array/c_source.hpp"

#include <algorithm>
#include <charconv>
#include <climits>
#include <span>
#include <string>
#include <utility>

#include "c_array/c_tokens.hpp"
#include "decode/text.hpp"

namespace icelcd::draw {
namespace {

/// Of arrays and of each kind of size. Every array is tried with every size.
constexpr std::size_t most_kept = 64;

template <typename Item>
void keep(std::vector<Item>& items, Item item) {
  if (items.size() < most_kept) {
    items.push_back(std::move(item));
  }
}

/// Takes a number from the front, and the spaces after it. Gives 0 if there is none.
int take_decimal(std::string_view& text) {
  int number = 0;
  const auto* const end = std::ranges::find_if_not(text, is_digit);
  std::from_chars(text.data(), end, number);
  text = {std::find_if_not(end, text.end(), is_space), text.end()};
  return number;
}

void note_mentions(std::string_view text, std::vector<Size>& mentioned) {
  while (!text.empty()) {
    text = {std::ranges::find_if(text, is_digit), text.end()};
    const int width = take_decimal(text);
    // The last two are a multiplication sign in UTF-8 and in Windows-1252.
    for (const std::string_view by : {"x", "X", "px x", "*", "by", "\xC3\x97", "\xD7"}) {
      if (text.starts_with(by)) {
        text = {std::find_if_not(text.begin() + by.size(), text.end(), is_space), text.end()};
        if (const int height = take_decimal(text); width > 0 && height > 0) {
          keep(mentioned, Size{width, height});
        }
        break;
      }
    }
  }
}

// By default, Image2Lcd puts its six leading bytes in a comment.
void note_commented_header(std::string_view comment, std::vector<Size>& mentioned) {
  constexpr std::size_t header_bytes = 6;
  std::vector<int> bytes;
  CTokens words(comment.substr(2));
  while (const std::optional<int> byte = value_of_literal(words.next())) {
    bytes.push_back(*byte & UINT8_MAX);
    if (words.next() != "," || bytes.size() > header_bytes) {
      break;
    }
  }
  if (bytes.size() == header_bytes && bytes[1] == 1) {  // Bits to a dot.
    const auto sides = std::span(bytes).subspan(2);
    keep(mentioned, Size{sides[0] | (sides[1] << CHAR_BIT), sides[2] | (sides[3] << CHAR_BIT)});
  }
}

class SourceReader {
 public:
  explicit SourceReader(std::string_view text) : tokens_(text) {}

  CSource read() && {
    std::string_view token = next_code();
    // Some converters can write the bare bytes.
    if (!token.empty() && is_digit(token.front()) && token.size() > 2 && is_letter(token[1])) {
      read_array(token, 0);
    }
    for (int open_braces = 0; !token.empty(); token = next_code()) {
      if (open_braces > 0 && value_of_literal(token)) {
        read_array(token, std::exchange(open_braces, 0));
        continue;
      }
      note_declaration(token);
      note_size(token);
      // The bytes may follow the names of the width and the height.
      if (token != "," && awaited_ == nullptr) {
        open_braces = token == "{" ? open_braces + 1 : 0;
      }
    }
    return std::move(source_);
  }

 private:
  std::string_view next_code() {
    std::string_view token = tokens_.next();
    for (; is_comment(token); token = tokens_.next()) {
      note_mentions(token, source_.mentioned);
      note_commented_header(token, source_.mentioned);
      CTokens words(token.substr(2));
      for (std::string_view word = words.next(); !word.empty(); word = words.next()) {
        note_size(word);
      }
      awaited_ = nullptr;
    }
    return token;
  }

  void note_declaration(std::string_view token) {
    if (token == ";") {
      next_array_ = {};
    } else if (token == "short") {
      next_array_.is_of_shorts = true;
    } else if (is_letter(token.front())) {
      note_mentions(token, source_.mentioned);
      next_array_.is_named_as_xbm =
          next_array_.is_named_as_xbm || lower_case(token).ends_with("bits");
    }
  }

  void note_size(std::string_view token) {
    if (token == "=" || token == ":" || token == "(") {
      return;
    }
    if (const std::optional<int> value = value_of_literal(token); value && awaited_ != nullptr) {
      keep(*awaited_, *value);
      if (source_.widths.size() == source_.heights.size()) {
        keep(source_.mentioned, Size{source_.widths.back(), source_.heights.back()});
      }
    }
    awaited_ = is_digit(token.front()) ? nullptr : sizes_named(token);
  }

  /// Such as logo_width, logoWidthPixels, LOGO_W, logoW or W, but not LOGO_BYTEWIDTH.
  static bool names_side(std::string_view token, std::string_view side, char initial) {
    if (token.back() == initial || token.back() == side.front()) {
      const char before = token.size() > 1 ? token[token.size() - 2] : '_';
      if (before == '_' || (token.back() == initial && before >= 'a')) {
        return true;
      }
    }
    const std::string name = lower_case(token);
    const std::size_t start = name.rfind(side);
    if (start == std::string::npos) {
      return false;
    }
    const std::string before = name.substr(0, start);
    const std::string after = name.substr(start + side.size());
    return (after.empty() || after == "pixels" || after == "_px") && !before.ends_with("byte") &&
           !before.ends_with("byte_");
  }

  std::vector<int>* sizes_named(std::string_view token) {
    if (names_side(token, "width", 'W')) {
      return &source_.widths;
    }
    return names_side(token, "height", 'H') ? &source_.heights : nullptr;
  }

  void read_array(std::string_view token, int open_braces) {
    CArray array = std::exchange(next_array_, {});
    array.is_in_binary = is_binary_literal(token);
    const bool has_braces = open_braces > 0;
    for (; !token.empty(); token = next_code()) {
      if (token == "{") {
        ++open_braces;
      } else if (token == "}") {
        if (--open_braces <= 0) {
          break;
        }
      } else if (const std::optional<int> value = value_of_literal(token)) {
        array.values.push_back(static_cast<std::uint16_t>(std::min<int>(*value, UINT16_MAX)));
      } else if (token != "," && token != "\\") {
        array.fault = no_number(token);
        break;
      }
    }
    const bool is_at_end = CTokens(tokens_).next().empty();
    if (has_braces && open_braces > 0 && is_at_end) {
      array.fault = BadPicture::cut_short();
    }
    array.mentions_so_far = source_.mentioned.size();
    ++source_.array_count;
    keep(source_.arrays, std::move(array));
  }

  static BadPicture no_number(std::string_view token) {
    constexpr std::size_t longest_quote = 20;
    return {"its array has '" + std::string(token.substr(0, longest_quote)) +
                "' where a number belongs",
            "leave only numbers and comments in it"};
  }

  CTokens tokens_;
  CSource source_;
  CArray next_array_;
  std::vector<int>* awaited_ = nullptr;
};

}  // namespace

CSource read_c_source(std::string_view text) {
  return SourceReader(text).read();
}

bool looks_like_c_array(std::string_view start) {
  if (start.find('\0') != std::string_view::npos) {
    return false;
  }
  const CSource source = read_c_source(start);
  const auto has_several = [](const CArray& array) { return array.values.size() > 2; };
  const bool defines_width =
      !source.widths.empty() && start.find("#define") != std::string_view::npos;
  const bool has_hexadecimal_list = start.find(", 0x") != std::string_view::npos;
  return defines_width || has_hexadecimal_list || std::ranges::any_of(source.arrays, has_several);
}

}  // namespace icelcd::draw
