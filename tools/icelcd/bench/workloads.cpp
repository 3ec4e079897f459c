#include "bench/workloads.hpp"

#include <cstdint>
#include <limits>

namespace icelcd::cli::bench {

const Frame& RandomFrames::next() {
  constexpr unsigned other_values = std::numeric_limits<std::uint8_t>::max();
  for (std::uint8_t& byte : frame_.bytes()) {
    byte ^= static_cast<std::uint8_t>(1 + random_() % other_values);
  }
  return frame_;
}

void invert_tile(Frame& frame, int left, int top) {
  for (int y = top; y < top + tile_side; ++y) {
    for (int x = left; x < left + tile_side; ++x) {
      frame.set(x, y, !frame.get(x, y));
    }
  }
}

}  // namespace icelcd::cli::bench
