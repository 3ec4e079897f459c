#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "icelcd/frame.hpp"
#include "system/job.hpp"
#include "terminal/terminal.hpp"

namespace icelcd::cli {

/// The simulated glass in the bottom rows of a terminal that another program writes to.
///
/// The program keeps the real terminal, and we never learn where its cursor is. So the rows above
/// become the terminal's scrolling region, and each of our writes puts the cursor and its colours
/// back. The region starts at the top row, since only then do its lines reach the scrollback.
class GlassPane {
 public:
  GlassPane() = default;
  GlassPane(const GlassPane&) = delete;
  GlassPane& operator=(const GlassPane&) = delete;
  /// Gives the rows back.
  ~GlassPane();

  /// Call it often, since it also deals with a resize and with Ctrl-Z. It draws nothing in the
  /// background, or in a terminal that is too small.
  void draw(const Frame& glass, double backlight);

 private:
  using Clock = std::chrono::steady_clock;

  struct Picture {
    Frame glass;
    double backlight = 0;

    friend bool operator==(const Picture&, const Picture&) = default;
  };

  void update(const Picture& picture, const Terminal& terminal);
  void close();
  [[nodiscard]] int text_rows() const;

  Job job_;
  /// These say what has been drawn. The terminal is empty while the pane is closed.
  std::optional<Terminal> terminal_;
  std::optional<Picture> picture_;
  std::vector<std::string> lines_;
  Clock::time_point next_repair_;
};

}  // namespace icelcd::cli
