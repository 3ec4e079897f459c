#pragma once

#include <filesystem>
#include <memory>
#include <string>

namespace icelcd::draw {

struct FontFile {
  /// For messages, and the path too if there are no contents.
  std::string name;
  /// Null for a font of the system's, which is mapped rather than read.
  std::shared_ptr<const std::string> contents;
  /// Which of the fonts in a collection.
  int index = 0;

  /// Throws Error (file).
  [[nodiscard]] static FontFile read(const std::filesystem::path& path);
};

}  // namespace icelcd::draw
