#pragma once

#include <string>
#include <vector>

namespace icelcd::sim::run {

/// Pointers into `strings` and a null after them, as exec wants its arguments and environment.
[[nodiscard]] inline std::vector<char*> argument_vector(std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  pointers.reserve(strings.size() + 1);
  for (std::string& string : strings) {
    pointers.push_back(string.data());
  }
  pointers.push_back(nullptr);
  return pointers;
}

}  // namespace icelcd::sim::run
