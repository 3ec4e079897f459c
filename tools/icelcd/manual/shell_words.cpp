#include "manual/shell_words.hpp"

namespace icelcd::cli {

std::string join_words(const std::vector<std::string>& words) {
  std::string list;
  for (const std::string& word : words) {
    list.append(list.empty() ? "" : " ").append(word);
  }
  return list;
}

std::string with_backslashes(std::string_view text, std::string_view special) {
  std::string line;
  for (const char character : text) {
    if (special.find(character) != std::string_view::npos) {
      line += '\\';
    }
    line += character == '\n' ? ' ' : character;
  }
  return line;
}

bool offers_files(const Parameter& parameter) {
  return parameter.is_argument() || parameter.value_name.find("FILE") != std::string::npos;
}

}  // namespace icelcd::cli
