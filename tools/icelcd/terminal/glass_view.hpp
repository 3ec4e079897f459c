#pragma once

#include <optional>
#include <string>
#include <vector>

#include "icelcd/sim/shades.hpp"
#include "terminal/glass_text.hpp"
#include "terminal/terminal.hpp"

namespace icelcd::cli {

/// The simulated glass on stdout, if that is a terminal. Each drawing replaces the one before.
class GlassView {
 public:
  [[nodiscard]] bool is_on_terminal() const noexcept { return terminal_.has_value(); }
  /// Whether a moving picture would be seen.
  [[nodiscard]] bool can_move() const noexcept { return terminal_ && terminal_->moves_cursor; }

  void draw(const sim::Shades& glass, double backlight, Motion motion);

 private:
  std::optional<Terminal> terminal_ = Terminal::on_stdout();
  Motion motion_ = Motion::still;
  std::vector<std::string> lines_drawn_;
  int complaints_seen_ = 0;
};

/// Moves a terminal's cursor to a new line, unless it is at the start of one.
void end_partial_line();

}  // namespace icelcd::cli
