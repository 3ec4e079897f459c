#pragma once

#include <string>
#include <vector>

namespace icelcd::test {

/// One row of a GIF's canvas, or a part of it.
struct GifStrip {
  std::string pixels;  ///< '#' is black, '.' is white and ' ' is transparent.
  int left = 0;
  int delay_cs = 2;
  int disposal = 1;
};

inline std::string gif_number(std::size_t number) {
  return {static_cast<char>(number), static_cast<char>(number >> 8)};
}

/// With 7 bits a pixel each code is one byte, and a clear code before each keeps it so.
inline std::string make_gif(int width, int height, const std::vector<GifStrip>& frames) {
  using namespace std::string_literals;
  std::string file = "GIF89a" + gif_number(width) + gif_number(height) + "\x81\0\0"s;
  file += "\0\0\0\xFF\xFF\xFF\0\0\0\0\0\0"s;
  for (const GifStrip& frame : frames) {
    file += "!\xF9\x04"s + static_cast<char>(frame.disposal << 2 | 1);
    file += gif_number(frame.delay_cs) + "\x02\0"s;
    file += "," + gif_number(frame.left) + gif_number(0);
    file += gif_number(frame.pixels.size()) + gif_number(1) + "\0\x07"s;
    for (const char pixel : frame.pixels) {
      file += "\x02\x80"s + static_cast<char>("#. "s.find(pixel));
    }
    file += "\x01\x81\0"s;
  }
  return file + ";";
}

}  // namespace icelcd::test
