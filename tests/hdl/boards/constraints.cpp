#include "hdl/boards/constraints.hpp"

#include <fstream>
#include <iterator>
#include <sstream>
#include <stdexcept>
#include <vector>

namespace icelcd::test {

Constraints read_constraints(const std::filesystem::path& file) {
  Constraints constraints;
  std::ifstream input(file);
  for (std::string line; std::getline(input, line);) {
    std::istringstream statement(line.substr(0, line.find('#')));
    const std::vector<std::string> words(std::istream_iterator<std::string>(statement), {});
    if (words.empty()) {
      continue;
    }
    if (words[0] == "set_io" && words.size() >= 3) {
      // Options come before the port.
      const std::string& port = words[words.size() - 2];
      constraints.pins.emplace(port, words.back());
      if (line.find('#') != std::string::npos) {
        constraints.labels[port] = line.substr(line.rfind(' ') + 1);
      }
    } else if (words[0] == "set_frequency" && words.size() == 3) {
      constraints.megahertz[words[1]] = std::stod(words[2]);
    } else {
      throw std::runtime_error(file.string() + ": cannot read '" + line + "'");
    }
  }
  return constraints;
}

}  // namespace icelcd::test
