#include "firmware/boot_picture.hpp"

#include <array>
#include <string_view>

#include "firmware/protocol.hpp"

namespace icelcd::firmware {
namespace {

// The name runs across the seam, so that swapped halves show at a glance.
constexpr std::array<std::string_view, 7> name_dots = {
    "#...........#..........#",  //
    "............#..........#",  //
    "#..###..##..#...###..###",  //
    "#.#....#..#.#..#....#..#",  //
    "#.#....####.#..#....#..#",  //
    "#.#....#....#..#....#..#",  //
    "#..###..###.##..###..###",  //
};
constexpr int name_scale = 4;

bool on_border(int x, int y, int width, int height) {
  return x == 0 || y == 0 || x == width - 1 || y == height - 1;
}

bool on_name(int x, int y, int width, int height) {
  constexpr int name_width = name_scale * static_cast<int>(name_dots[0].size());
  constexpr int name_height = name_scale * static_cast<int>(name_dots.size());
  const int across = x - (width - name_width) / 2;
  const int down = y - (height - name_height) / 2;
  const bool inside = across >= 0 && across < name_width && down >= 0 && down < name_height;
  return inside && name_dots.at(down / name_scale).at(across / name_scale) == '#';
}

}  // namespace

bool boot_picture_dot(int x, int y, int width, int height) {
  return on_border(x, y, width, height) || on_name(x, y, width, height);
}

Bytes boot_picture() {
  constexpr int width = 2 * protocol::chip_columns;
  constexpr int height = protocol::chip_rows;
  constexpr std::size_t chip_bytes = std::size_t{protocol::chip_pages} * protocol::chip_columns;
  Bytes ram(protocol::max_chips * chip_bytes);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      if (boot_picture_dot(x, y, width, height)) {
        const int page = x / protocol::chip_columns * protocol::chip_pages + y / 8;
        ram.at(page * protocol::chip_columns + x % protocol::chip_columns) |= 1U << (y % 8);
      }
    }
  }
  return ram;
}

}  // namespace icelcd::firmware
