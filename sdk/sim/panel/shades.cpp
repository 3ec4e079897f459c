#include "icelcd/sim/shades.hpp"

namespace icelcd::sim {

Shades::Shades(const Frame& dots)
    : width_(dots.width()),
      height_(dots.height()),
      darkness_(static_cast<std::size_t>(width_) * height_) {
  for (int y = 0; y < height_; ++y) {
    for (int x = 0; x < width_; ++x) {
      set(x, y, dots.get(x, y) ? 1 : 0);
    }
  }
}

double Shades::get(int x, int y) const noexcept {
  return contains(x, y) ? darkness_[index_of(x, y)] : 0;
}

void Shades::set(int x, int y, double darkness) noexcept {
  if (contains(x, y)) {
    darkness_[index_of(x, y)] = darkness;
  }
}

bool Shades::contains(int x, int y) const noexcept {
  return x >= 0 && x < width_ && y >= 0 && y < height_;
}

std::size_t Shades::index_of(int x, int y) const noexcept {
  return static_cast<std::size_t>(y) * width_ + x;
}

}  // namespace icelcd::sim
