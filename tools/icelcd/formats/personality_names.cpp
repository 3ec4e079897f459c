#include "formats/personality_names.hpp"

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
  return static_cast<Personality>(parse_keyword(name, personality_names()));
}

}  // namespace icelcd::cli
