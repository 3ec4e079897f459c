#include "text/placement.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <utility>

#include "shapes/raster.hpp"

namespace icelcd::draw {
namespace {

std::int64_t margin(Align align, std::int64_t spare) {
  if (align == Align::left) {
    return 0;
  }
  return align == Align::centre ? spare / 2 : spare;
}

std::int64_t margin(VerticalAlign align, std::int64_t spare) {
  if (align == VerticalAlign::top || spare < 0) {
    return 0;
  }
  return align == VerticalAlign::middle ? spare / 2 : spare;
}

/// How far the first row's dots rise above the line that their font declares.
int overshoot(const Page& page) {
  int rise = 0;
  if (!page.rows.empty()) {
    for (const TextRow::Item& item : page.rows.front().items) {
      rise = std::max(rise, -item.letter.glyph->top - page.line.ascent);
    }
  }
  return rise;
}

PlacedText place_rows(const Page& page, Rect box, std::int64_t top_margin, Align align) {
  PlacedText text;
  std::int64_t baseline = box.y + top_margin + page.line.ascent;
  for (const TextRow& row : page.rows) {
    const std::int64_t left = box.x + margin(align, box.width - row.width);
    for (const auto& [letter, x] : row.items) {
      text.push_back({&letter, left + x, baseline});
    }
    baseline += page.line.height;
  }
  return text;
}

}  // namespace

PlacedText place_at(Point top_left, const Page& page) {
  return place_rows(page, {.x = top_left.x, .y = top_left.y}, 0, Align::left);
}

PlacedText place_in(Rect box, const Page& page, const TextStyle& style) {
  const std::int64_t spare = box.height - std::ssize(page.rows) * page.line.height;
  const std::int64_t top =
      std::max<std::int64_t>(margin(style.vertical_align, spare), overshoot(page));
  return place_rows(page, box, top, style.align);
}

bool shows_whole(Rect box, const Page& page, const TextStyle& style) {
  const TextReport report = report_on(place_in(box, page, style), box);
  return !report.is_too_wide && !report.is_too_tall;
}

Page lay_out_for(Rect box, const FontStack& font, const Lines& lines, const TextStyle& style) {
  const int wrap_width = style.wrap ? box.width : no_wrap;
  const std::vector<int>& sizes = font.sizes();
  if (!style.fit || sizes.size() == 1) {
    return lay_out(font, lines, wrap_width);
  }
  const auto page_at = [&](int size) { return lay_out(*font.at_size(size), lines, wrap_width); };
  const auto too_large = std::partition_point(sizes.begin() + 1, sizes.end(), [&](int size) {
    return shows_whole(box, page_at(size), style);
  });
  return page_at(*std::prev(too_large));
}

void draw_placed(const Canvas& canvas, const PlacedText& text) {
  for (const auto& [letter, pen, baseline] : text) {
    if (const Glyph& glyph = *letter->glyph; glyph.dots) {
      raster::bitmap(canvas, pen + glyph.left, baseline + glyph.top, *glyph.dots);
    }
  }
}

TextReport report_on(const PlacedText& text, Rect visible) {
  const std::int64_t right = std::int64_t{visible.x} + visible.width;
  const std::int64_t bottom = std::int64_t{visible.y} + visible.height;
  TextReport report;
  for (const auto& [letter, pen, baseline] : text) {
    report.missing = report.missing ? report.missing : letter->missing;
    report.unshaped = report.unshaped ? report.unshaped : letter->unshaped;
    const Glyph& glyph = *letter->glyph;
    if (!glyph.dots) {
      continue;
    }
    // The tail of an italic f may hang out of its own room, and that is no cut.
    if (pen + std::max(glyph.left, 0) < visible.x ||
        pen + std::min(glyph.right(), glyph.advance) > right) {
      report.is_too_wide = true;
    }
    if (baseline + glyph.top < visible.y || baseline + glyph.bottom() > bottom) {
      report.is_too_tall = true;
    }
  }
  return report;
}

}  // namespace icelcd::draw
