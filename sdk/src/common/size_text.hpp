#pragma once

#include <string>

namespace icelcd {

/// "128x64", for messages.
inline std::string size_text(int width, int height) {
  return std::to_string(width) + "x" + std::to_string(height);
}

}  // namespace icelcd
