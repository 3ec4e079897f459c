#include "terminal/terminal.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cctype>
#include <cstddef>
#include <string_view>

namespace icelcd::cli {
namespace {

Terminal::Environment process_environment() {
  Terminal::Environment environment;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    const std::size_t equals = text.find('=');
    environment.emplace(text.substr(0, equals), text.substr(equals + 1));
  }
  return environment;
}

std::string value_of(const Terminal::Environment& environment, std::string_view name) {
  const auto found = environment.find(name);
  return found == environment.end() ? "" : found->second;
}

bool names_utf8(std::string locale) {
  std::erase(locale, '-');
  for (char& letter : locale) {
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  return locale.find("utf8") != std::string::npos;
}

// The name decides, not setlocale(): over ssh the locale is often one that is not installed here.
bool expects_utf8(const Terminal::Environment& environment) {
  for (const char* variable : {"LC_ALL", "LC_CTYPE", "LANG"}) {
    if (const std::string locale = value_of(environment, variable); !locale.empty()) {
      return names_utf8(locale);
    }
  }
  return true;  // Containers set no locale, yet their terminals speak UTF-8.
}

}  // namespace

Terminal Terminal::described_by(const Environment& environment) {
  const bool dumb = value_of(environment, "TERM") == "dumb";
  return {.unicode = expects_utf8(environment),
          .colour = !dumb && value_of(environment, "NO_COLOR").empty(),
          .moves_cursor = !dumb};
}

std::optional<Terminal> Terminal::on_stdout() {
  if (isatty(STDOUT_FILENO) == 0) {
    return std::nullopt;
  }
  Terminal terminal = described_by(process_environment());
  winsize size{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 && size.ws_row > 0) {
    terminal.columns = size.ws_col;
    terminal.rows = size.ws_row;
  }
  return terminal;
}

}  // namespace icelcd::cli
