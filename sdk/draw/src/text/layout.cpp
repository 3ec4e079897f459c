#include "text/layout.hpp"

#include <algorithm>
#include <utility>

#include "text/decoder.hpp"
#include "text/unicode.hpp"

namespace icelcd::draw {
namespace {

/// Half a terminal's, since a panel has so few columns.
constexpr int spaces_per_tab = 4;

/// What one grapheme is drawn with.
using Letters = std::vector<Letter>;

Letters letters_for_character(const FontStack& font, char32_t character) {
  if (SharedGlyph glyph = character == unicode::replacement ? nullptr : font.find(character)) {
    const bool is_unshaped = unicode::needs_shaping(character);
    return {{.glyph = std::move(glyph),
             .unshaped = is_unshaped ? std::optional(character) : std::nullopt}};
  }
  Letters letters;
  for (const char32_t part : unicode::plain_form(character)) {
    letters.push_back({.glyph = part == character ? nullptr : font.find(part)});
  }
  if (letters.empty() || std::ranges::count(letters, SharedGlyph(), &Letter::glyph) > 0) {
    letters = {{.glyph = font.box()}};
  }
  letters.front().missing = character;
  return letters;
}

Letters letters_for_grapheme(const FontStack& font, std::u32string_view grapheme) {
  std::u32string characters = unicode::composed(grapheme);
  std::erase_if(characters, unicode::is_invisible);
  if (characters.empty()) {
    return {};
  }
  Letters letters = letters_for_character(font, characters.front());
  // Of the rest, only accents that a font can lay over their letter are of use.
  for (const char32_t character : characters.substr(1)) {
    const SharedGlyph mark = unicode::is_mark(character) ? font.find(character) : nullptr;
    if (mark && mark->advance == 0) {
      letters.push_back({.glyph = mark});
    } else if (!letters.front().missing) {
      letters.front().missing = character;
    }
  }
  return letters;
}

std::int64_t width_of(const Letters& letters) {
  std::int64_t width = 0;
  for (const Letter& letter : letters) {
    width += letter.glyph->advance;
  }
  return width;
}

/// Sets one line, word by word. The blanks at a break are dropped.
class LineSetter {
 public:
  LineSetter(std::vector<TextRow>& rows, int wrap_width) : rows_(&rows), wrap_width_(wrap_width) {
    rows_->push_back({.starts_line = true});
  }

  void add_to_word(Letters grapheme) {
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
    for (const Letters& grapheme : word_) {
      make_room(width_of(grapheme));
      for (const Letter& letter : grapheme) {
        rows_->back().items.push_back({letter, pen_});
        pen_ += letter.glyph->advance;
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
  std::vector<Letters> word_;
  std::int64_t word_width_ = 0;
};

void append_rows(std::vector<TextRow>& rows, const FontStack& font, std::u32string_view line,
                 int wrap_width) {
  LineSetter setter(rows, wrap_width);
  for (const std::u32string_view grapheme : unicode::graphemes(line)) {
    if (grapheme == U" ") {
      setter.add_space(font.space_width());
    } else if (grapheme == U"\t") {
      setter.add_tab(spaces_per_tab * font.space_width());
    } else if (Letters letters = letters_for_grapheme(font, grapheme); !letters.empty()) {
      setter.add_to_word(std::move(letters));
    }
  }
  setter.finish();
}

}  // namespace

Lines lines_of(std::string_view text, const std::string& encoding) {
  TextDecoder decoder(encoding);
  Transcript transcript(Transcript::Limits{});
  transcript.write(decoder.decode(text));
  transcript.write(decoder.finish());
  return transcript.lines();
}

Page lay_out(const FontStack& font, const Lines& lines, int wrap_width) {
  Page page{.line = font.line()};
  for (const std::u32string& line : lines) {
    append_rows(page.rows, font, line, wrap_width);
  }
  return page;
}

}  // namespace icelcd::draw
