#include "formats/personality_names.hpp"

#include <algorithm>

#include "syntax/parameter.hpp"

namespace icelcd::cli {

// In the order of the enumeration.
std::vector<std::string> personality_names() {
  return {"native", "gud"};
}

std::string name_of(Personality personality) {
  return personality_names().at(static_cast<std::size_t>(personality));
}

Personality personality_named(const std::string& name) {
  const std::vector<std::string> names = personality_names();
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) {
    throw UsageError("'" + name + "' is not " + list_alternatives(names));
  }
  return static_cast<Personality>(found - names.begin());
}

}  // namespace icelcd::cli
