#include "text/layout.hpp"

#include <algorithm>
#include <iterator>
#include <string>
#include <utility>

#include "shapes/raster.hpp"
#include "text/transcript.hpp"
#include "text/unicode.hpp"

namespace icelcd::draw {
namespace {

/// Half a terminal's, since a panel has so few columns.
constexpr int spaces_per_tab = 4;

/// What one grapheme is drawn with.
using Glyphs = std::vector<SharedGlyph>;

Glyphs glyphs_for_character(const Face& face, char32_t character) {
  if (character == unicode::replacement) {
    return {face.box()};
  }
  if (SharedGlyph glyph = face.find(character)) {
    return {std::move(glyph)};
  }
  Glyphs glyphs;
  for (const char32_t part : unicode::plain_form(character)) {
    glyphs.push_back(face.find(part));
  }
  const bool is_whole = !glyphs.empty() && std::ranges::count(glyphs, SharedGlyph()) == 0;
  return is_whole ? glyphs : Glyphs{face.box()};
}

Glyphs glyphs_for_grapheme(const Face& face, std::u32string_view grapheme) {
  std::u32string characters = unicode::composed(grapheme);
  std::erase_if(characters, unicode::is_invisible);
  if (characters.empty()) {
    return {};
  }
  Glyphs glyphs = glyphs_for_character(face, characters.front());
  // Of the rest, only accents that the font can lay over their letter are of use.
  for (const char32_t character : characters.substr(1)) {
    const SharedGlyph mark = unicode::is_mark(character) ? face.find(character) : nullptr;
    if (mark && mark->advance == 0) {
      glyphs.push_back(mark);
    }
  }
  return glyphs;
}

std::int64_t width_of(const Glyphs& glyphs) {
  std::int64_t width = 0;
  for (const SharedGlyph& glyph : glyphs) {
    width += glyph->advance;
  }
  return width;
}

/// Sets one line, word by word. The blanks at a break are dropped.
class LineSetter {
 public:
  LineSetter(std::vector<TextRow>& rows, int wrap_width) : rows_(&rows), wrap_width_(wrap_width) {
    rows_->emplace_back();
  }

  void add_to_word(Glyphs grapheme) {
    word_width_ += width_of(grapheme);
    word_.push_back(std::move(grapheme));
  }

  /// Ends the word, and moves the pen on by `width`.
  void add_space(int width) {
    set_word();
    pen_ += width;
  }

  /// Ends the word, and moves the pen to the next multiple of `interval`.
  void add_tab(int interval) {
    set_word();
    pen_ += interval - pen_ % interval;
  }

  void finish() {
    set_word();
    if (pen_ <= wrap_width_) {
      rows_->back().width = pen_;
    }
  }

 private:
  void set_word() {
    // A word that is too long for any row has to be broken anyway, so it starts where it is.
    if (word_width_ > 0 && word_width_ <= wrap_width_) {
      make_room(word_width_);
    }
    for (const Glyphs& grapheme : word_) {
      make_room(width_of(grapheme));
      for (const SharedGlyph& glyph : grapheme) {
        rows_->back().items.push_back({glyph, pen_});
        pen_ += glyph->advance;
      }
      rows_->back().width = pen_;
    }
    word_.clear();
    word_width_ = 0;
  }

  void make_room(std::int64_t width) {
    if (pen_ + width <= wrap_width_) {
      return;
    }
    if (!rows_->back().items.empty()) {
      rows_->emplace_back();
    }
    pen_ = 0;
  }

  std::vector<TextRow>* rows_;
  int wrap_width_;
  std::int64_t pen_ = 0;
  std::vector<Glyphs> word_;
  std::int64_t word_width_ = 0;
};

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

void draw_row(const Canvas& canvas, std::int64_t left, std::int64_t top, const TextRow& row) {
  for (const auto& [glyph, x] : row.items) {
    if (glyph->dots) {
      raster::bitmap(canvas, left + x + glyph->left, top + glyph->top, *glyph->dots);
    }
  }
}

}  // namespace

void append_rows(std::vector<TextRow>& rows, const Face& face, std::u32string_view line,
                 int wrap_width) {
  LineSetter setter(rows, wrap_width);
  for (const std::u32string_view grapheme : unicode::graphemes(line)) {
    if (grapheme == U" ") {
      setter.add_space(face.space()->advance);
    } else if (grapheme == U"\t") {
      setter.add_tab(spaces_per_tab * face.space()->advance);
    } else if (Glyphs glyphs = glyphs_for_grapheme(face, grapheme); !glyphs.empty()) {
      setter.add_to_word(std::move(glyphs));
    }
  }
  setter.finish();
}

std::vector<TextRow> lay_out(const Face& face, std::string_view text, int wrap_width) {
  Transcript transcript(Transcript::Limits{});
  transcript.write(text);
  transcript.finish();
  std::vector<TextRow> rows;
  for (const std::u32string& line : transcript.lines()) {
    append_rows(rows, face, line, wrap_width);
  }
  return rows;
}

void draw_rows(const Canvas& canvas, Rect box, std::span<const TextRow> rows,
               const TextStyle& style) {
  const int line_height = style.font.line_height();
  const std::int64_t height = std::ssize(rows) * line_height;
  std::int64_t top = box.y + margin(style.vertical_align, box.height - height);
  for (const TextRow& row : rows) {
    draw_row(canvas, box.x + margin(style.align, box.width - row.width), top, row);
    top += line_height;
  }
}

}  // namespace icelcd::draw
