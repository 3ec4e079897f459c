#include "c_array/c_source.hpp"

#include <algorithm>
#include <charconv>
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
    for (const std::string_view by : {"x", "X", "*", "by", "\xC3\x97", "\xD7"}) {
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
        read_array(token, open_braces);
      } else {
        note_declaration(token);
        note_size(token);
      }
      open_braces = token == "{" ? open_braces + 1 : 0;
    }
    return std::move(source_);
  }

 private:
  std::string_view next_code() {
    std::string_view token = tokens_.next();
    for (; is_comment(token); token = tokens_.next()) {
      note_mentions(token, source_.mentioned);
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
    }
    awaited_ = is_digit(token.front()) ? nullptr : sizes_named(lower_case(token));
  }

  std::vector<int>* sizes_named(const std::string& name) {
    const auto has = [&name](std::string_view part) {
      return name.find(part) != std::string::npos;
    };
    const auto names = [&](const std::string& side) {
      const bool counts_dots = !has("byte" + side) && !has("byte_" + side);
      return (name.ends_with(side) && counts_dots) || name.ends_with(side + "pixels") ||
             name.ends_with(side + "_px") || name.ends_with(std::string{'_', side.front()});
    };
    if (name.size() < 2) {
      return nullptr;
    }
    if (names("width")) {
      return &source_.widths;
    }
    return names("height") ? &source_.heights : nullptr;
  }

  void read_array(std::string_view token, int open_braces) {
    CArray array = std::exchange(next_array_, {});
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
