#pragma once

#include <cstdint>
#include <string>

namespace icelcd::draw {

struct Size {
  int width = 0;
  int height = 0;

  [[nodiscard]] std::int64_t area() const { return std::int64_t{width} * height; }
  [[nodiscard]] Size transposed() const { return {height, width}; }
  [[nodiscard]] std::string text() const {
    return std::to_string(width) + "x" + std::to_string(height);
  }
};

}  // namespace icelcd::draw
