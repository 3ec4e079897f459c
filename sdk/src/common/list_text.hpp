#pragma once

#include <string>
#include <vector>

namespace icelcd {

/// "a, b and c", for messages.
inline std::string list_text(const std::vector<std::string>& items) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0) {
      text += i + 1 == items.size() ? " and " : ", ";
    }
    text += items[i];
  }
  return text;
}

}  // namespace icelcd
