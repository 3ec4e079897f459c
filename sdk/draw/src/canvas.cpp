#include "icelcd/draw/canvas.hpp"

#include "shapes/raster.hpp"
#include "shapes/rounded_box.hpp"
#include "text/layout.hpp"
#include "text/placement.hpp"

namespace icelcd::draw {

using raster::Coordinate;
using raster::RoundedBox;

// For shapes whose parts overlap, where inverting each part in turn would leave holes.
template <typename Draw>
void Canvas::without_overlap(const Draw& draw) const {
  if (ink_ != Ink::invert) {
    draw(*this);
    return;
  }
  Frame shape(frame_->width(), frame_->height());
  draw(Canvas(shape).clipped_to(bounds_));
  raster::bitmap(*this, 0, 0, shape);
}

Canvas::Canvas(Frame& frame) noexcept
    : frame_(&frame), bounds_{.width = frame.width(), .height = frame.height()} {}

Canvas Canvas::with_ink(Ink ink) const noexcept {
  Canvas inked = *this;
  inked.ink_ = ink;
  return inked;
}

Canvas Canvas::clipped_to(Rect area) const noexcept {
  const auto columns = raster::visible_columns(*this, {area.x, Coordinate{area.x} + area.width});
  const auto rows = raster::visible_rows(*this, {area.y, Coordinate{area.y} + area.height});
  Canvas clipped = *this;
  clipped.bounds_ = {columns.begin, rows.begin, columns.end - columns.begin, rows.end - rows.begin};
  return clipped;
}

void Canvas::dot(Point at) const noexcept {
  if (raster::contains(bounds_, at)) {
    frame_->set(at.x, at.y, ink_ == Ink::invert ? !frame_->get(at.x, at.y) : ink_ == Ink::set);
  }
}

void Canvas::line(Point from, Point to) const noexcept {
  raster::line(*this, from, to);
}

void Canvas::rectangle(Rect box, int corner_radius) const noexcept {
  RoundedBox::rectangle(box, corner_radius).outline(*this);
}

void Canvas::circle(Point centre, int radius) const noexcept {
  RoundedBox::circle(centre, radius).outline(*this);
}

void Canvas::ellipse(Rect box) const noexcept {
  RoundedBox::ellipse(box).outline(*this);
}

void Canvas::polygon(std::span<const Point> corners) const {
  without_overlap([corners](const Canvas& canvas) { raster::polygon_edges(canvas, corners); });
}

void Canvas::fill() const noexcept {
  fill_rectangle(bounds_);
}

void Canvas::fill_rectangle(Rect box, int corner_radius) const noexcept {
  RoundedBox::rectangle(box, corner_radius).fill(*this);
}

void Canvas::fill_circle(Point centre, int radius) const noexcept {
  RoundedBox::circle(centre, radius).fill(*this);
}

void Canvas::fill_ellipse(Rect box) const noexcept {
  RoundedBox::ellipse(box).fill(*this);
}

void Canvas::fill_polygon(std::span<const Point> corners) const {
  without_overlap([corners](const Canvas& canvas) {
    raster::polygon_inside(canvas, corners);
    raster::polygon_edges(canvas, corners);
  });
}

void Canvas::flood_fill(Point seed) const {
  raster::bitmap(*this, 0, 0, raster::flooded_region(*frame_, bounds_, seed));
}

void Canvas::bitmap(Point top_left, const Frame& picture) const {
  if (&picture == frame_) {
    // From a copy, or dots that were just drawn would be read again.
    raster::bitmap(*this, top_left.x, top_left.y, Frame(picture));
  } else {
    raster::bitmap(*this, top_left.x, top_left.y, picture);
  }
}

TextReport Canvas::text(Point top_left, std::string_view text, const Font& font) const {
  const Page page = lay_out(*font.stack_, lines_of(text), no_wrap);
  const PlacedText placed = place_at(top_left, page);
  without_overlap([&](const Canvas& canvas) { draw_placed(canvas, placed); });
  return report_on(placed, bounds_);
}

TextReport Canvas::text_box(Rect box, std::string_view text, const TextStyle& style) const {
  const Page page = lay_out_for(box, *style.font.stack_, lines_of(text, style.encoding), style);
  const PlacedText placed = place_in(box, page, style);
  const Canvas clipped = clipped_to(box);
  clipped.without_overlap([&](const Canvas& canvas) { draw_placed(canvas, placed); });
  return report_on(placed, clipped.bounds_);
}

}  // namespace icelcd::draw
