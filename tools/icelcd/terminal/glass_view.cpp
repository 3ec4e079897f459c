#include "terminal/glass_view.hpp"

#include <utility>

#include "system/output.hpp"

namespace icelcd::cli {
namespace {

constexpr const char* hide_cursor = "\x1b[?25l";
constexpr const char* show_cursor = "\x1b[?25h";

std::string cursor_up(std::size_t rows) {
  return "\r\x1b[" + std::to_string(rows) + "A";
}

}  // namespace

void GlassView::draw(const sim::Shades& glass, double backlight, Motion motion) {
  if (const auto terminal = Terminal::on_stdout(); terminal != terminal_) {
    terminal_ = terminal;
    lines_drawn_.clear();  // A resized terminal rewraps its lines, so start again below them.
  }
  if (!terminal_) {
    return;
  }
  if (lines_drawn_.empty()) {
    motion_ = motion;  // The last picture of a series must cover the others.
  }
  std::vector<std::string> lines = glass_as_text(glass, backlight, *terminal_, motion_);
  if (lines == lines_drawn_) {
    return;
  }

  std::string text;
  for (const std::string& line : lines) {
    text += line + "\n";
  }
  // The cursor is hidden only within one write, so that not even SIGKILL or Ctrl-Z can lose it.
  print(lines_drawn_.empty() ? text
                             : hide_cursor + cursor_up(lines_drawn_.size()) + text + show_cursor);
  lines_drawn_ = std::move(lines);
}

}  // namespace icelcd::cli
