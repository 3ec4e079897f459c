#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace icelcd::test {

/// One wire, by Yosys's number for it.
using Net = int;
inline constexpr Net tied_low = 0;
inline constexpr Net tied_high = 1;
inline constexpr Net unconnected = -1;

struct Cell {
  std::string type;
  std::map<std::string, std::string> parameters;  ///< With the defaults filled in.
  std::map<std::string, std::vector<Net>> connections;

  [[nodiscard]] Net net(const std::string& port, std::size_t bit = 0) const;
  [[nodiscard]] int number(const std::string& parameter) const;
};

/// A board's top from Yosys's JSON: black boxes, joined by AND gates, inverters and registers.
/// The registers and the black boxes' outputs start at zero.
class BoardTop {
 public:
  explicit BoardTop(const std::filesystem::path& json_file);

  /// Named as in a .pcf.
  [[nodiscard]] const std::map<std::string, Net>& ports() const { return ports_; }
  [[nodiscard]] bool has_cell(const std::string& type) const;
  /// Both throw std::runtime_error unless exactly one cell fits.
  [[nodiscard]] const Cell& cell(const std::string& type_prefix) const;
  [[nodiscard]] const Cell& pad(const std::string& port) const;

  /// For the output of a black box.
  void set(Net net, bool level) { levels_[net] = level; }
  [[nodiscard]] bool level(Net net) const;
  void tick(Net clock);

  /// Whether `sink` takes each level that `source` is given, with no clock between.
  [[nodiscard]] bool follows(Net sink, Net source);

 private:
  std::map<std::string, Net> ports_;
  std::vector<Cell> cells_;
  std::map<Net, Cell> gates_;  ///< By output.
  std::map<Net, bool> levels_ = {{tied_high, true}};
};

}  // namespace icelcd::test
