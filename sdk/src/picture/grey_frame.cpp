#include "icelcd/grey_frame.hpp"

#include <algorithm>
#include <string>

#include "icelcd/error.hpp"
#include "icelcd/frame.hpp"

namespace icelcd {
namespace {

std::size_t checked_dot_count(int width, int height) {
  const Frame frame(width, height);  // Frame owns the rule and its message.
  return static_cast<std::size_t>(frame.width()) * frame.height();
}

}  // namespace

GreyFrame::GreyFrame(int width, int height, int levels)
    : width_(width), height_(height), levels_(levels), dots_(checked_dot_count(width, height)) {
  if (levels < min_levels || levels > max_levels) {
    throw Error(ErrorCode::invalid_argument, "a grey frame cannot have " + std::to_string(levels) +
                                                 " levels; give " + std::to_string(min_levels) +
                                                 " to " + std::to_string(max_levels));
  }
}

int GreyFrame::get(int x, int y) const noexcept {
  return contains(x, y) ? dots_[index_of(x, y)] : 0;
}

void GreyFrame::set(int x, int y, int level) noexcept {
  if (contains(x, y)) {
    dots_[index_of(x, y)] = static_cast<std::uint8_t>(std::clamp(level, 0, levels_ - 1));
  }
}

bool GreyFrame::contains(int x, int y) const noexcept {
  return x >= 0 && x < width_ && y >= 0 && y < height_;
}

std::size_t GreyFrame::index_of(int x, int y) const noexcept {
  return static_cast<std::size_t>(y) * width_ + x;
}

}  // namespace icelcd
