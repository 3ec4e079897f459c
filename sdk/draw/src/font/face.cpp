#include "font/face.hpp"

#include <freetype/freetype.h>
#include <freetype/ftbitmap.h>

#include <algorithm>
#include <iterator>
#include <new>
#include <utility>

#include "icelcd/error.hpp"
#include "text/unicode.hpp"

namespace icelcd::draw {
namespace {

constexpr int default_outline_size = 12;

/// FreeType measures in 64ths of a dot.
int to_dots(FT_Pos length) {
  constexpr FT_Pos per_dot = 64;
  const FT_Pos dots = (length + (length < 0 ? -per_dot : per_dot) / 2) / per_dot;
  return static_cast<int>(std::clamp<FT_Pos>(dots, -Glyph::max_side, Glyph::max_side));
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

std::optional<Frame> to_frame(FT_Library library, const FT_Bitmap& bitmap) {
  if (std::min(bitmap.width, bitmap.rows) == 0 ||
      std::max(bitmap.width, bitmap.rows) > Glyph::max_side) {
    return std::nullopt;
  }
  Frame dots(static_cast<int>(bitmap.width), static_cast<int>(bitmap.rows));

  FT_Bitmap shades{};  // A byte to a dot, however the font packs them.
  if (FT_Bitmap_Convert(library, &bitmap, &shades, /*alignment=*/1) == 0) {
    for (int y = 0; y < dots.height(); ++y) {
      for (int x = 0; x < dots.width(); ++x) {
        dots.set(x, y, shades.buffer[y * shades.pitch + x] >= shades.num_grays / 2);
      }
    }
  }
  FT_Bitmap_Done(library, &shades);
  return dots;
}

}  // namespace

Face::Face(FontFile file, std::optional<int> size) : file_(std::move(file)) {
  open();
  indices_ = indices_by_character(*face_, file_);
  select_size(size);
}

std::vector<int> Face::bitmap_sizes() const {
  std::vector<int> sizes;
  for (int index = 0; !FT_IS_SCALABLE(face_) && index < face_->num_fixed_sizes; ++index) {
    sizes.push_back(face_->available_sizes[index].height);
  }
  std::ranges::sort(sizes);
  return sizes;
}

std::optional<Glyph> Face::render(char32_t character) const {
  FT_UInt index = 0;
  if (!indices_) {
    index = FT_Get_Char_Index(face_.get(), character);
  } else if (const auto found = indices_->find(character); found != indices_->end()) {
    index = found->second;
  }
  if (index == 0 || FT_Load_Glyph(face_.get(), index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO) != 0) {
    return std::nullopt;
  }
  const FT_GlyphSlotRec& slot = *face_->glyph;
  Glyph glyph = trimmed({.dots = to_frame(library_.get(), slot.bitmap),
                         .left = slot.bitmap_left,
                         .top = -slot.bitmap_top,
                         .advance = std::max(to_dots(slot.advance.x), 0)});
  // Some fonts, the smallest Spleen among them, fill gaps in their range with blanks.
  if (!glyph.dots && !unicode::is_blank(character)) {
    return std::nullopt;
  }
  return glyph;
}

void Face::open() {
  FT_Library library = nullptr;
  if (FT_Init_FreeType(&library) != 0) {
    throw std::bad_alloc();
  }
  library_.reset(library);

  FT_Face face = nullptr;
  const FT_Error error =
      file_.contents
          ? FT_New_Memory_Face(library, reinterpret_cast<const FT_Byte*>(file_.contents->data()),
                               std::ssize(*file_.contents), file_.index, &face)
          : FT_New_Face(library, file_.name.c_str(), file_.index, &face);
  if (error != 0) {
    throw Error(ErrorCode::file, file_.name +
                                     ": this is no font, or a damaged one; give a BDF, PCF, "
                                     "TrueType or OpenType file");
  }
  face_.reset(face);
}

void Face::select_size(std::optional<int> size) {
  FT_Face face = face_.get();
  if (!FT_IS_SCALABLE(face)) {
    select_bitmap_size(face, file_.name, size);
  } else if (FT_Set_Pixel_Sizes(face, 0, size.value_or(default_outline_size)) != 0) {
    throw damaged(file_.name);
  }
  line_.ascent = to_dots(face->size->metrics.ascender);
  line_.height = line_.ascent - to_dots(face->size->metrics.descender);
  if (line_.height < 1) {
    throw damaged(file_.name);
  }
}

void Face::Closer::operator()(FT_Library library) const noexcept {
  FT_Done_FreeType(library);
}

void Face::Closer::operator()(FT_Face face) const noexcept {
  FT_Done_Face(face);
}

}  // namespace icelcd::draw
