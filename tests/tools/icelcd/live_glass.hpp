#pragma once

// A command that runs until it is stopped tells how far it has come by the glass that it draws on
// a terminal. Waiting for that needs no guess at how long anything takes.

#include <string>

#include "icelcd/frame.hpp"
#include "support/process.hpp"
#include "terminal/glass_text.hpp"

namespace icelcd::test {

inline const Surroundings on_a_terminal{.output = Stdout::terminal};

/// As a pseudo-terminal passes it on, with a CR before each LF.
inline std::string live_drawing(const Frame& glass, double backlight) {
  const cli::Terminal terminal{.columns = on_a_terminal.columns, .rows = on_a_terminal.rows};
  std::string text;
  for (const std::string& line :
       cli::glass_as_text(glass, backlight, terminal, cli::Motion::moving)) {
    text += line + "\r\n";
  }
  return text;
}

/// Waits for `text` among the output that no earlier call has taken. False if the process ends.
inline bool comes_to_print(Process& process, const std::string& text) {
  process.wait_for_output(text);
  return process.take_output().find(text) != std::string::npos;
}

inline bool comes_to_show(Process& process, const Frame& glass, double backlight = 1) {
  return comes_to_print(process, live_drawing(glass, backlight));
}

}  // namespace icelcd::test
