#include "terminal/glass_view.hpp"

#include <utility>

#include "system/output.hpp"
#include "terminal/escapes.hpp"

namespace icelcd::cli {

void GlassView::draw(const sim::Shades& glass, double backlight, Motion motion) {
  if (const auto terminal = Terminal::on_stdout(); terminal != terminal_) {
    terminal_ = terminal;
    lines_drawn_.clear();  // A resized terminal rewraps its lines, so start again below them.
  }
  if (!terminal_) {
    return;
  }
  if (const int count = complaints_on_terminal(); std::exchange(complaints_seen_, count) != count) {
    lines_drawn_.clear();  // Likewise, or the glass would be drawn over the message.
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
  if (!lines_drawn_.empty()) {
    const std::string to_top = '\r' + escape::cursor_up(static_cast<int>(lines_drawn_.size()));
    // The cursor is hidden only within one write, so that not even SIGKILL or Ctrl-Z can lose it.
    text = escape::hide_cursor + to_top + text + escape::show_cursor;
  }
  print(text);
  lines_drawn_ = std::move(lines);
}

// A whole line of spaces wraps only if the line has been begun.
void end_partial_line() {
  if (const auto terminal = Terminal::on_stdout()) {
    print(std::string(terminal->columns, ' ') + '\r');
  }
}

}  // namespace icelcd::cli
