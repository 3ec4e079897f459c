#pragma once

#include <string>

namespace icelcd::cli {

/// A line on stderr that says what is taking so long, and is wiped at the end of the scope.
/// Only a terminal gets it.
class Progress {
 public:
  Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void show(const std::string& text);

 private:
  bool on_terminal_;
  std::string shown_;
};

}  // namespace icelcd::cli
