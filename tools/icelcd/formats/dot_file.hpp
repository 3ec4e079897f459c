#pragma once

#include <string>

#include "icelcd/frame.hpp"

namespace icelcd::cli {

/// A place to save a frame, one pixel for each dot and black for on.
class DotFile {
 public:
  /// `name` ends in .pbm or .png, or is "-" for PBM on stdout. Nothing is written yet.
  /// Throws UsageError for another name, and Error (file) if the file could not be written.
  explicit DotFile(std::string name);

  /// Throws Error (file).
  void save(const Frame& frame) const;

 private:
  std::string name_;
  bool is_png_ = false;
};

}  // namespace icelcd::cli
