#pragma once

#include "icelcd/draw/canvas.hpp"
#include "shapes/raster.hpp"

namespace icelcd::draw::raster {

/// A box whose corners are the quarters of an ellipse: anything from a rectangle to a circle.
class RoundedBox {
 public:
  [[nodiscard]] static RoundedBox rectangle(Rect box, int corner_radius) noexcept;
  [[nodiscard]] static RoundedBox circle(Point centre, int radius) noexcept;
  [[nodiscard]] static RoundedBox ellipse(Rect box) noexcept;

  void fill(const Canvas& canvas) const noexcept;
  void outline(const Canvas& canvas) const noexcept;

 private:
  struct Axis {
    Coordinate start;
    Coordinate length;
    Coordinate corner_diameter;
  };

  RoundedBox(Axis across, Axis down) noexcept : across_(across), down_(down) {}

  [[nodiscard]] VisibleRange rows(const Canvas& canvas) const noexcept;
  /// How many rows lie between `y` and the nearer of the top and the bottom.
  [[nodiscard]] Coordinate depth_of(int y) const noexcept;
  [[nodiscard]] Range columns_at(Coordinate depth) const noexcept;

  Axis across_;
  Axis down_;
};

}  // namespace icelcd::draw::raster
