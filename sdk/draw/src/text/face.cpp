#include "text/face.hpp"

#include <freetype/freetype.h>
#include <freetype/ftbitmap.h>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <new>
#include <utility>

#include "icelcd/draw/canvas.hpp"
#include "icelcd/error.hpp"
#include "text/unicode.hpp"

namespace icelcd::draw {
namespace {

constexpr int default_outline_size = 12;
constexpr int max_glyph_side = 4 * Font::max_size;
constexpr std::size_t max_cached_glyphs = 2048;

/// FreeType measures in 64ths of a dot.
int to_dots(FT_Pos length) {
  constexpr FT_Pos per_dot = 64;
  const FT_Pos dots = (length + (length < 0 ? -per_dot : per_dot) / 2) / per_dot;
  return static_cast<int>(std::clamp<FT_Pos>(dots, -max_glyph_side, max_glyph_side));
}

Error damaged(const std::string& name) {
  return {ErrorCode::file, name + ": the font is damaged or cut short; fetch it again"};
}

void select_bitmap_size(FT_Face face, const std::string& name, std::optional<int> size) {
  std::string sizes;
  for (int index = 0; index < face->num_fixed_sizes; ++index) {
    const FT_Bitmap_Size& strike = face->available_sizes[index];
    if (!size || size == to_dots(strike.y_ppem) || size == strike.height) {
      if (FT_Select_Size(face, index) != 0) {
        throw damaged(name);
      }
      return;
    }
    sizes += (sizes.empty() ? "" : " or ") + std::to_string(to_dots(strike.y_ppem));
  }
  if (sizes.empty()) {
    throw damaged(name);
  }
  throw Error(ErrorCode::invalid_argument,
              name + ": a bitmap font cannot be scaled; leave out the size, or give " + sizes);
}

void select_size(FT_Face face, const std::string& name, std::optional<int> size) {
  if (!FT_IS_SCALABLE(face)) {
    select_bitmap_size(face, name, size);
  } else if (FT_Set_Pixel_Sizes(face, 0, size.value_or(default_outline_size)) != 0) {
    throw damaged(name);
  }
}

/// Nothing if no dot is on.
std::optional<Frame> to_frame(FT_Library library, const FT_Bitmap& bitmap) {
  if (std::min(bitmap.width, bitmap.rows) == 0 ||
      std::max(bitmap.width, bitmap.rows) > max_glyph_side) {
    return std::nullopt;
  }
  Frame dots(static_cast<int>(bitmap.width), static_cast<int>(bitmap.rows));
  bool has_ink = false;

  FT_Bitmap shades{};  // A byte to a dot, however the font packs them.
  if (FT_Bitmap_Convert(library, &bitmap, &shades, /*alignment=*/1) == 0) {
    for (int y = 0; y < dots.height(); ++y) {
      for (int x = 0; x < dots.width(); ++x) {
        const bool on = shades.buffer[y * shades.pitch + x] >= shades.num_grays / 2;
        dots.set(x, y, on);
        has_ink = has_ink || on;
      }
    }
  }
  FT_Bitmap_Done(library, &shades);
  return has_ink ? std::optional(std::move(dots)) : std::nullopt;
}

/// How far the highest dot of a glyph lies below the top of the line.
int top_of_ink(const Glyph& glyph) {
  for (int y = 0; glyph.dots && y < glyph.dots->height(); ++y) {
    for (int x = 0; x < glyph.dots->width(); ++x) {
      if (glyph.dots->get(x, y)) {
        return glyph.top + y;
      }
    }
  }
  return 0;
}

/// A hollow box that stands on the baseline, about as large as `model`.
Glyph make_box(const Glyph& model, int ascent) {
  constexpr int least_side = 3;
  const int width = std::max(model.advance - 1, least_side);
  const int height = std::clamp(ascent - top_of_ink(model), least_side, max_glyph_side);
  Frame dots(width, height);
  const Canvas canvas(dots);
  canvas.rectangle(canvas.bounds());
  return {.dots = std::move(dots), .top = ascent - height, .advance = width + 1};
}

}  // namespace

Face::Face(std::string contents, const std::string& name, std::optional<int> size, GlyphMap extras)
    : contents_(std::move(contents)), extras_(std::move(extras)) {
  open(name);
  select_size(face_.get(), name, size);

  const FT_Size_Metrics& metrics = face_->size->metrics;
  ascent_ = to_dots(metrics.ascender);
  line_height_ = ascent_ - to_dots(metrics.descender);
  if (line_height_ < 1) {
    throw damaged(name);
  }

  const SharedGlyph digit = render(U'0');
  const Glyph model = digit ? *digit : Glyph{.advance = line_height_ / 2};
  box_ = std::make_shared<Glyph>(make_box(model, ascent_));
  space_ = render(U' ');
  if (!space_ || space_->advance == 0) {
    space_ = std::make_shared<Glyph>(Glyph{.advance = box_->advance});
  }
}

SharedGlyph Face::find(char32_t character) const {
  if (const auto extra = extras_.find(character); extra != extras_.end()) {
    return extra->second;
  }
  const std::scoped_lock lock(mutex_);
  if (const auto cached = cache_.find(character); cached != cache_.end()) {
    return cached->second;
  }
  if (cache_.size() == max_cached_glyphs) {
    cache_.clear();
  }
  return cache_[character] = render(character);
}

void Face::open(const std::string& name) {
  FT_Library library = nullptr;
  if (FT_Init_FreeType(&library) != 0) {
    throw std::bad_alloc();
  }
  library_.reset(library);

  FT_Face face = nullptr;
  const FT_Error error =
      FT_New_Memory_Face(library, reinterpret_cast<const FT_Byte*>(contents_.data()),
                         std::ssize(contents_), /*face_index=*/0, &face);
  if (error != 0) {
    throw Error(ErrorCode::file, name +
                                     ": this is no font, or a damaged one; give a BDF, PCF, "
                                     "TrueType or OpenType file");
  }
  face_.reset(face);

  // FreeType picks only a Unicode table by itself. Any other still tends to agree on ASCII.
  if (face->charmap == nullptr &&
      (face->num_charmaps == 0 || FT_Set_Charmap(face, *face->charmaps) != 0)) {
    throw Error(ErrorCode::file, name + ": the font has no table of characters; choose another");
  }
}

SharedGlyph Face::render(char32_t character) const {
  const FT_UInt index = FT_Get_Char_Index(face_.get(), character);
  if (index == 0 || FT_Load_Glyph(face_.get(), index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO) != 0) {
    return nullptr;
  }
  const FT_GlyphSlotRec& slot = *face_->glyph;
  Glyph glyph{.dots = to_frame(library_.get(), slot.bitmap),
              .left = slot.bitmap_left,
              .top = ascent_ - slot.bitmap_top,
              .advance = std::max(to_dots(slot.advance.x), 0)};
  // Some fonts, the smallest Spleen among them, fill gaps in their range with blanks.
  if (!glyph.dots && !unicode::is_blank(character)) {
    return nullptr;
  }
  return std::make_shared<Glyph>(std::move(glyph));
}

void Face::Closer::operator()(FT_Library library) const noexcept {
  FT_Done_FreeType(library);
}

void Face::Closer::operator()(FT_Face face) const noexcept {
  FT_Done_Face(face);
}

}  // namespace icelcd::draw
