#pragma once

#include <sstream>
#include <string>
#include <vector>

#include "icelcd/draw/picture.hpp"
#include "icelcd/frame.hpp"

namespace icelcd::test {

/// A frame as text: '#' is on, '.' is off, and '/' separates rows.
inline std::string dots(const Frame& frame) {
  std::string text;
  for (int y = 0; y < frame.height(); ++y) {
    text += y == 0 ? "" : "/";
    for (int x = 0; x < frame.width(); ++x) {
      text += frame.get(x, y) ? '#' : '.';
    }
  }
  return text;
}

inline Frame load(const std::string& file, int width, int height,
                  const draw::PictureOptions& options = {}) {
  std::istringstream input(file);
  return draw::load_picture(input, "sample", width, height, options);
}

/// What load_animation() notes of a file, joined by line ends.
inline std::string notes_on(const std::string& file, int width = 128, int height = 64) {
  std::vector<std::string> notes;
  std::istringstream input(file);
  static_cast<void>(draw::load_animation(input, "sample", width, height, {.notes = &notes}));
  std::string text;
  for (const std::string& note : notes) {
    text += note + "\n";
  }
  return text;
}

/// A raw PGM whose pixels are `shade_at(x, y)`, from 0 for black to 255.
template <typename Shade>
std::string make_pgm(int width, int height, Shade shade_at) {
  std::string file = "P5\n" + std::to_string(width) + " " + std::to_string(height) + "\n255\n";
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      file += static_cast<char>(shade_at(x, y));
    }
  }
  return file;
}

}  // namespace icelcd::test
