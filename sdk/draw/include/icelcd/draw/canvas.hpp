#pragma once

#include <span>
#include <string>
#include <string_view>

#include "icelcd/draw/font.hpp"
#include "icelcd/draw/text_report.hpp"
#include "icelcd/frame.hpp"

namespace icelcd::draw {

struct Point {
  int x = 0;
  int y = 0;

  friend bool operator==(const Point&, const Point&) = default;
};

/// (x, y) is its top left dot. It is empty unless both sides are positive.
struct Rect {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;

  friend bool operator==(const Rect&, const Rect&) = default;
};

/// What drawing does to a dot.
enum class Ink { set, clear, invert };

enum class Align { left, centre, right };
enum class VerticalAlign { top, middle, bottom };

struct TextStyle {
  Font font = Font::built_in();
  Align align = Align::left;
  VerticalAlign vertical_align = VerticalAlign::top;
  /// Break a line that is too long, at a space if it has one. Otherwise it is cut off.
  bool wrap = true;
  /// Use the largest size of the font at which all of the text shows, or else the smallest.
  bool fit = false;
  /// Any that iconv knows. If none is named, each line is UTF-8 if it looks so; otherwise it is in
  /// the locale's encoding if that is a legacy one, or in Windows-1252.
  std::string encoding{};
};

/// Draws on a Frame, which must outlive it. It is a view, and cheap to copy:
///
///     Canvas canvas(frame);
///     canvas.text({2, 2}, "Hello");
///     canvas.with_ink(Ink::invert).fill_rectangle({0, 0, 128, 12});
///
/// Any coordinates will do, and the part of a shape that cannot be seen takes no time. A call
/// changes a dot at most once, so inverting twice restores the picture. A filled shape includes
/// its outline.
class Canvas {
 public:
  /// Sets dots, anywhere in the frame.
  explicit Canvas(Frame& frame) noexcept;

  [[nodiscard]] Canvas with_ink(Ink ink) const noexcept;
  /// Draws only where `area` and bounds() overlap. Coordinates stay those of the frame.
  [[nodiscard]] Canvas clipped_to(Rect area) const noexcept;
  /// Where this canvas draws.
  [[nodiscard]] Rect bounds() const noexcept { return bounds_; }

  void dot(Point at) const noexcept;
  /// Includes both ends.
  void line(Point from, Point to) const noexcept;
  void rectangle(Rect box, int corner_radius = 0) const noexcept;
  /// It is 2 * radius + 1 dots across.
  void circle(Point centre, int radius) const noexcept;
  void ellipse(Rect box) const noexcept;
  /// Joins the last corner to the first.
  void polygon(std::span<const Point> corners) const;

  /// All of bounds().
  void fill() const noexcept;
  void fill_rectangle(Rect box, int corner_radius = 0) const noexcept;
  void fill_circle(Point centre, int radius) const noexcept;
  void fill_ellipse(Rect box) const noexcept;
  /// Where edges cross, by the even-odd rule.
  void fill_polygon(std::span<const Point> corners) const;
  /// The dots like `seed` that can be reached from it without a diagonal step.
  void flood_fill(Point seed) const;

  /// Inks where `picture` is on, and leaves the rest.
  void bitmap(Point top_left, const Frame& picture) const;

  // NOLINTBEGIN(modernize-use-nodiscard): a caller who knows its text needs no report.
  /// UTF-8, with line breaks and tabs. Terminal escapes are dropped.
  TextReport text(Point top_left, std::string_view text, const Font& font = Font::built_in()) const;
  /// The same, laid out in `box` and clipped to it. Text that is too tall keeps its beginning.
  /// Throws Error (invalid_argument) if the style's encoding is unknown.
  TextReport text_box(Rect box, std::string_view text, const TextStyle& style = {}) const;
  // NOLINTEND(modernize-use-nodiscard)

 private:
  template <typename Draw>
  void without_overlap(const Draw& draw) const;

  Frame* frame_;
  Rect bounds_;
  Ink ink_ = Ink::set;
};

}  // namespace icelcd::draw
