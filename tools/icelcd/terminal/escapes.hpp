#pragma once

#include <string>

/// The control sequences of the VT100 and its heirs. Rows count from 1.
namespace icelcd::cli::escape {

inline constexpr const char* default_colours = "\x1b[0m";
inline constexpr const char* erase_line = "\x1b[2K";
inline constexpr const char* erase_below = "\x1b[J";

inline constexpr const char* hide_cursor = "\x1b[?25l";
inline constexpr const char* show_cursor = "\x1b[?25h";
/// These two include the colours.
inline constexpr const char* save_cursor = "\0337";
inline constexpr const char* restore_cursor = "\0338";
inline constexpr const char* cursor_down_or_scroll = "\033D";

inline std::string cursor_up(int rows) {
  return "\x1b[" + std::to_string(rows) + "A";
}

inline std::string cursor_to_row(int row) {
  return "\x1b[" + std::to_string(row) + "H";
}

/// These two also move the cursor to the top.
inline constexpr const char* scroll_all_rows = "\x1b[r";
inline std::string scroll_top_rows(int rows) {
  return "\x1b[1;" + std::to_string(rows) + "r";
}

}  // namespace icelcd::cli::escape
