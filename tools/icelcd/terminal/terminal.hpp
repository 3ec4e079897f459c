#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

namespace icelcd::cli {

/// What a terminal can show.
struct Terminal {
  static constexpr int classic_columns = 80;
  static constexpr int classic_rows = 24;

  using Environment = std::map<std::string, std::string, std::less<>>;

  int columns = classic_columns;
  int rows = classic_rows;
  bool unicode = true;
  bool colour = true;
  bool moves_cursor = true;

  /// One of the classic size, with the abilities that TERM, NO_COLOR and the locale allow.
  [[nodiscard]] static Terminal described_by(const Environment& environment);
  /// Nothing if stdout is a pipe or a file.
  [[nodiscard]] static std::optional<Terminal> on_stdout();

  friend bool operator==(const Terminal&, const Terminal&) = default;
};

}  // namespace icelcd::cli
