#include "terminal/glass_pane.hpp"

#include <cstddef>
#include <iterator>
#include <utility>

#include "system/output.hpp"
#include "terminal/escapes.hpp"
#include "terminal/glass_text.hpp"

namespace icelcd::cli {
namespace {

constexpr int fewest_text_rows = 6;
constexpr int fewest_glass_rows = 4;
/// The program may clear the screen or reset the terminal, and we are not told.
constexpr std::chrono::seconds between_repairs{1};

/// What `text` does to the cursor and the colours is undone, and it starts without the program's.
std::string aside(const std::string& text) {
  return escape::save_cursor + (escape::default_colours + text) + escape::restore_cursor;
}

/// Scrolls only if the cursor is in the rows that are taken, and keeps it in its column.
std::string take_rows(int glass_rows, int text_rows) {
  std::string text = aside(escape::scroll_all_rows);
  for (int row = 0; row < glass_rows; ++row) {
    text += escape::cursor_down_or_scroll;
  }
  return text + escape::cursor_up(glass_rows) + aside(escape::scroll_top_rows(text_rows));
}

}  // namespace

GlassPane::~GlassPane() {
  close();
}

void GlassPane::draw(const Frame& glass, double backlight) {
  if (Job::must_stop()) {
    close();
    job_.stop();
  }
  const std::optional<Terminal> terminal = Terminal::on_stdout();
  if (terminal != terminal_) {
    close();
  }
  const bool fits = terminal && terminal->rows >= fewest_text_rows + fewest_glass_rows;
  if (job_.has_terminal() && fits) {
    update({glass, backlight}, *terminal);
  }
}

void GlassPane::update(const Picture& picture, const Terminal& terminal) {
  const bool whole = !terminal_ || Clock::now() >= next_repair_;
  if (!whole && picture == picture_) {
    return;
  }
  Terminal room = terminal;
  room.rows -= fewest_text_rows - 1;  // A moving picture leaves one row free by itself.
  const std::vector<std::string> earlier_lines =
      std::exchange(lines_, glass_as_text(picture.glass, picture.backlight, room, Motion::moving));
  terminal_ = terminal;
  picture_ = picture;

  std::string changes;
  for (int row = 0; row < std::ssize(lines_); ++row) {
    if (whole || lines_[row] != earlier_lines[row]) {
      changes += escape::cursor_to_row(text_rows() + 1 + row);
      changes += whole ? escape::erase_line + lines_[row] : lines_[row];
    }
  }
  // In one write, which the program's cannot split.
  if (whole) {
    next_repair_ = Clock::now() + between_repairs;
    print_if_possible(take_rows(terminal.rows - text_rows(), text_rows()) + aside(changes));
  } else if (!changes.empty()) {
    print_if_possible(aside(changes));
  }
}

void GlassPane::close() {
  if (!terminal_) {
    return;
  }
  // A resized terminal has moved its lines, and we know only that ours are below the cursor.
  const bool resized = Terminal::on_stdout() != terminal_;
  const std::string to_glass = resized ? "" : escape::cursor_to_row(text_rows() + 1);
  print_if_possible(aside(to_glass + escape::erase_below + escape::scroll_all_rows));
  terminal_.reset();
}

int GlassPane::text_rows() const {
  return terminal_->rows - static_cast<int>(lines_.size());
}

}  // namespace icelcd::cli
