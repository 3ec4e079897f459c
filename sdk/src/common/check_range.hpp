#pragma once

#include <string>

#include "icelcd/error.hpp"

namespace icelcd {

/// Throws Error (invalid_argument) unless the value is from 0 to `maximum`.
inline void check_range(const char* what, int value, int maximum) {
  if (value < 0 || value > maximum) {
    throw Error(ErrorCode::invalid_argument, std::string(what) + " is " + std::to_string(value) +
                                                 "; give 0 to " + std::to_string(maximum));
  }
}

}  // namespace icelcd
