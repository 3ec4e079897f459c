#include "system/progress.hpp"

#include <unistd.h>

#include <iostream>

namespace icelcd::cli {

Progress::Progress() : on_terminal_(isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() {
  show({});
}

// Spaces do the wiping, so that a terminal without escape sequences is served too.
void Progress::show(const std::string& text) {
  if (on_terminal_ && text != shown_) {
    std::cerr << '\r' + std::string(shown_.size(), ' ') + '\r' + text;
    shown_ = text;
  }
}

}  // namespace icelcd::cli
