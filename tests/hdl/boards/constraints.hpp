#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace icelcd::test {

/// What a .pcf says, by port. A bit of a bus is named as in the file: "lcd_db[3]".
struct Constraints {
  std::multimap<std::string, std::string> pins;
  /// The board's own name for a pin on a connector, from the comment on its line.
  std::map<std::string, std::string> labels;
  std::map<std::string, double> megahertz;
};

/// Throws std::runtime_error on a line that it does not understand.
[[nodiscard]] Constraints read_constraints(const std::filesystem::path& file);

}  // namespace icelcd::test
