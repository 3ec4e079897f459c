#include "render/target.hpp"

#include <algorithm>

#include "icelcd/error.hpp"

namespace icelcd::draw {

void Target::check() const {
  // Frame owns the rule and its message.
  [[maybe_unused]] const Frame frame(size.width, size.height);
  const bool in_range = options.threshold >= 0 && options.threshold <= 1;
  if (!in_range) {
    throw Error(ErrorCode::invalid_argument, "the threshold is out of range; give 0 to 1");
  }
}

void Target::note(const std::string& line) const {
  if (options.notes != nullptr && std::ranges::count(*options.notes, line) == 0) {
    options.notes->push_back(line);
  }
}

}  // namespace icelcd::draw
