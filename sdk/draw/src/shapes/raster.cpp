#include "shapes/raster.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>
#include <vector>

namespace icelcd::draw::raster {
namespace {

VisibleRange overlap(Range range, int first, int count) {
  const Coordinate begin = std::clamp<Coordinate>(range.begin, first, first + count);
  const Coordinate end = std::clamp<Coordinate>(range.end, begin, first + count);
  return {static_cast<int>(begin), static_cast<int>(end)};
}

/// `rise * step / run` to the nearest dot. The product needs all 64 bits, so the sign goes apart.
Coordinate rise_after(Coordinate step, Coordinate rise, Coordinate run) {
  if (run == 0) {
    return 0;
  }
  const auto product = static_cast<std::uint64_t>(std::abs(rise)) * step;
  const auto distance = static_cast<Coordinate>((product + run / 2) / run);
  return rise < 0 ? -distance : distance;
}

void shallow_line(const Canvas& canvas, Point left, Point right) {
  const Coordinate run = Coordinate{right.x} - left.x;
  const Coordinate rise = Coordinate{right.y} - left.y;
  const VisibleRange columns = visible_columns(canvas, {left.x, left.x + run + 1});
  for (int x = columns.begin; x < columns.end; ++x) {
    canvas.dot({x, static_cast<int>(left.y + rise_after(Coordinate{x} - left.x, rise, run))});
  }
}

void steep_line(const Canvas& canvas, Point top, Point bottom) {
  const Coordinate run = Coordinate{bottom.y} - top.y;
  const Coordinate rise = Coordinate{bottom.x} - top.x;
  const VisibleRange rows = visible_rows(canvas, {top.y, top.y + run + 1});
  for (int y = rows.begin; y < rows.end; ++y) {
    canvas.dot({static_cast<int>(top.x + rise_after(Coordinate{y} - top.y, rise, run)), y});
  }
}

/// The first column that is not left of where an edge crosses row `y`.
Coordinate crossing(Point from, Point to, int y) {
  const double share = (static_cast<double>(y) - from.y) / (static_cast<double>(to.y) - from.y);
  return static_cast<Coordinate>(std::ceil(from.x + share * (static_cast<double>(to.x) - from.x)));
}

}  // namespace

bool contains(Rect bounds, Point dot) noexcept {
  return dot.x >= bounds.x && dot.x < bounds.x + bounds.width && dot.y >= bounds.y &&
         dot.y < bounds.y + bounds.height;
}

VisibleRange visible_columns(const Canvas& canvas, Range columns) noexcept {
  return overlap(columns, canvas.bounds().x, canvas.bounds().width);
}

VisibleRange visible_rows(const Canvas& canvas, Range rows) noexcept {
  return overlap(rows, canvas.bounds().y, canvas.bounds().height);
}

void row(const Canvas& canvas, int y, Range columns) noexcept {
  const VisibleRange visible = visible_columns(canvas, columns);
  for (int x = visible.begin; x < visible.end; ++x) {
    canvas.dot({x, y});
  }
}

// Always drawn in one direction, so that swapping the ends gives the same dots.
void line(const Canvas& canvas, Point from, Point to) noexcept {
  const bool is_steep = std::abs(Coordinate{to.y} - from.y) > std::abs(Coordinate{to.x} - from.x);
  if (is_steep ? to.y < from.y : to.x < from.x) {
    std::swap(from, to);
  }
  if (is_steep) {
    steep_line(canvas, from, to);
  } else {
    shallow_line(canvas, from, to);
  }
}

void bitmap(const Canvas& canvas, Coordinate left, Coordinate top, const Frame& picture) noexcept {
  const VisibleRange columns = visible_columns(canvas, {left, left + picture.width()});
  const VisibleRange rows = visible_rows(canvas, {top, top + picture.height()});
  for (int x = columns.begin; x < columns.end; ++x) {
    for (int y = rows.begin; y < rows.end; ++y) {
      if (picture.get(static_cast<int>(x - left), static_cast<int>(y - top))) {
        canvas.dot({x, y});
      }
    }
  }
}

void polygon_edges(const Canvas& canvas, std::span<const Point> corners) noexcept {
  for (std::size_t index = 0; index < corners.size(); ++index) {
    line(canvas, corners[index], corners[(index + 1) % corners.size()]);
  }
}

void polygon_inside(const Canvas& canvas, std::span<const Point> corners) {
  const Rect bounds = canvas.bounds();
  std::vector<Coordinate> crossings;
  for (int y = bounds.y; y < bounds.y + bounds.height; ++y) {
    crossings.clear();
    for (std::size_t index = 0; index < corners.size(); ++index) {
      const Point from = corners[index];
      const Point to = corners[(index + 1) % corners.size()];
      if ((from.y <= y) != (to.y <= y)) {
        crossings.push_back(crossing(from, to, y));
      }
    }
    std::ranges::sort(crossings);
    for (std::size_t index = 0; index < crossings.size(); index += 2) {
      row(canvas, y, {crossings[index], crossings[index + 1]});
    }
  }
}

Frame flooded_region(const Frame& frame, Rect bounds, Point seed) {
  const bool shade = frame.get(seed.x, seed.y);
  Frame region(frame.width(), frame.height());
  std::vector<Point> shore;
  const auto reach = [&](Point dot) {
    if (contains(bounds, dot) && frame.get(dot.x, dot.y) == shade && !region.get(dot.x, dot.y)) {
      region.set(dot.x, dot.y);
      shore.push_back(dot);
    }
  };

  reach(seed);
  while (!shore.empty()) {
    const Point dot = shore.back();
    shore.pop_back();
    reach({dot.x - 1, dot.y});
    reach({dot.x + 1, dot.y});
    reach({dot.x, dot.y - 1});
    reach({dot.x, dot.y + 1});
  }
  return region;
}

}  // namespace icelcd::draw::raster
