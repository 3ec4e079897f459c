#pragma once

#include <cstdint>
#include <span>

#include "icelcd/draw/canvas.hpp"

// Turns shapes into calls of Canvas::dot(). Loops run over the canvas's bounds, never the shape's.
namespace icelcd::draw::raster {

/// Wide enough for any sum of a few ints.
using Coordinate = std::int64_t;

/// From `begin` up to but not including `end`.
struct Range {
  Coordinate begin = 0;
  Coordinate end = 0;
};

/// The part of a range that lies within a canvas. If there is none, `begin` equals `end`.
struct VisibleRange {
  int begin = 0;
  int end = 0;
};

[[nodiscard]] bool contains(Rect bounds, Point dot) noexcept;
[[nodiscard]] VisibleRange visible_columns(const Canvas& canvas, Range columns) noexcept;
[[nodiscard]] VisibleRange visible_rows(const Canvas& canvas, Range rows) noexcept;

void row(const Canvas& canvas, int y, Range columns) noexcept;
void line(const Canvas& canvas, Point from, Point to) noexcept;
void bitmap(const Canvas& canvas, Coordinate left, Coordinate top, const Frame& picture) noexcept;

/// These two may visit a dot more than once.
void polygon_edges(const Canvas& canvas, std::span<const Point> corners) noexcept;
void polygon_inside(const Canvas& canvas, std::span<const Point> corners);

/// A frame in which the dots that a flood from `seed` reaches are on.
[[nodiscard]] Frame flooded_region(const Frame& frame, Rect bounds, Point seed);

}  // namespace icelcd::draw::raster
