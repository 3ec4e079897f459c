#pragma once

#include <stdexcept>
#include <string>

namespace icelcd::firmware {

/// what() is a cause and a remedy, worded to follow the file's name.
class BadBitstream : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;

  [[nodiscard]] static BadBitstream cut_short() {
    return BadBitstream{"is cut short; copy or build it again"};
  }
  [[nodiscard]] static BadBitstream corrupt(const std::string& evidence) {
    return BadBitstream{"is corrupt: " + evidence + "; copy or build it again"};
  }
};

}  // namespace icelcd::firmware
