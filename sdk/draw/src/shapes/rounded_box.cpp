#include "shapes/rounded_box.hpp"

#include <algorithm>
#include <cmath>

namespace icelcd::draw::raster {
namespace {

Coordinate diameter_of(int radius) {
  return 2 * Coordinate{radius} + 1;
}

/// How many dots a row lacks on each side, `depth` rows below the top of an ellipse.
Coordinate ellipse_inset(Coordinate width, Coordinate height, Coordinate depth) {
  // Without this, the smallest circles would be squares.
  constexpr double trim = 0.1;

  const double half_width = static_cast<double>(width) / 2;
  const double half_height = static_cast<double>(height) / 2;
  const double above_centre = half_height - (static_cast<double>(depth) + 0.5);
  if (above_centre < 1) {
    return 0;
  }
  const double sine = above_centre / (half_height - trim);
  const double reach = (half_width - trim) * std::sqrt(1 - sine * sine);
  const auto inset = static_cast<Coordinate>(std::ceil(half_width - reach - 0.5));
  return std::min(inset, (width - 1) / 2);
}

}  // namespace

RoundedBox RoundedBox::rectangle(Rect box, int corner_radius) noexcept {
  const auto diameter = std::min<Coordinate>({diameter_of(corner_radius), box.width, box.height});
  return {{box.x, box.width, diameter}, {box.y, box.height, diameter}};
}

RoundedBox RoundedBox::circle(Point centre, int radius) noexcept {
  const Coordinate diameter = diameter_of(radius);
  return {{Coordinate{centre.x} - radius, diameter, diameter},
          {Coordinate{centre.y} - radius, diameter, diameter}};
}

RoundedBox RoundedBox::ellipse(Rect box) noexcept {
  return {{box.x, box.width, box.width}, {box.y, box.height, box.height}};
}

void RoundedBox::fill(const Canvas& canvas) const noexcept {
  const VisibleRange visible = rows(canvas);
  for (int y = visible.begin; y < visible.end; ++y) {
    row(canvas, y, columns_at(depth_of(y)));
  }
}

// The outline is the dots of the filled shape that have a neighbour outside it.
void RoundedBox::outline(const Canvas& canvas) const noexcept {
  const VisibleRange visible = rows(canvas);
  for (int y = visible.begin; y < visible.end; ++y) {
    const Coordinate depth = depth_of(y);
    const Range whole = columns_at(depth);
    if (depth == 0) {
      row(canvas, y, whole);
      continue;
    }
    const Range covered = columns_at(depth - 1);
    const Coordinate hollow_begin = std::max(covered.begin, whole.begin + 1);
    const Coordinate hollow_end = std::max(hollow_begin, std::min(covered.end, whole.end - 1));
    row(canvas, y, {whole.begin, hollow_begin});
    row(canvas, y, {hollow_end, whole.end});
  }
}

VisibleRange RoundedBox::rows(const Canvas& canvas) const noexcept {
  if (across_.length <= 0) {
    return {};
  }
  return visible_rows(canvas, {down_.start, down_.start + down_.length});
}

Coordinate RoundedBox::depth_of(int y) const noexcept {
  const Coordinate from_top = y - down_.start;
  return std::min(from_top, down_.length - 1 - from_top);
}

Range RoundedBox::columns_at(Coordinate depth) const noexcept {
  const Coordinate inset = ellipse_inset(across_.corner_diameter, down_.corner_diameter, depth);
  return {across_.start + inset, across_.start + across_.length - inset};
}

}  // namespace icelcd::draw::raster
