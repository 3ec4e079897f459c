#include "font/font_stack.hpp"

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>

#include "font/built_in_fonts.hpp"
#include "font/supplement.hpp"
#include "font/system_fonts.hpp"
#include "icelcd/draw/canvas.hpp"
#include "text/unicode.hpp"

namespace icelcd::draw {
namespace {

constexpr std::size_t max_cached_glyphs = 2048;
constexpr std::size_t max_cached_sizes = 32;

/// A hollow box that stands on the baseline, about as large as `model`.
Glyph make_box(const Glyph& model) {
  constexpr int least_side = 3;
  const int width = std::max(model.advance - 1, least_side);
  const int height = std::clamp(-model.top, least_side, Glyph::max_side);
  Frame dots(width, height);
  const Canvas canvas(dots);
  canvas.rectangle(canvas.bounds());
  return {.dots = std::move(dots), .top = -height, .advance = width + 1};
}

std::vector<int> sizes_to_try(const Face& face, FontStack::Origin origin) {
  if (origin == FontStack::Origin::built_in) {
    return {Font::built_in_sizes.begin(), Font::built_in_sizes.end()};
  }
  std::vector<int> sizes = face.bitmap_sizes();
  const bool is_outline = sizes.empty();
  for (int size = Font::built_in_sizes.front(); is_outline && size <= Font::max_size; ++size) {
    sizes.push_back(size);
  }
  return sizes;
}

}  // namespace

FontStack::FontStack(FontFile file, std::optional<int> size, Origin origin)
    : face_(std::move(file), size),
      origin_(origin),
      size_(size.value_or(line().height)),
      sizes_(sizes_to_try(face_, origin)) {
  const Glyph without_digits{.top = -line().ascent, .advance = line().height / 2};
  box_ = std::make_shared<Glyph>(make_box(face_.render(U'0').value_or(without_digits)));
  space_width_ = face_.render(U' ').value_or(Glyph{}).advance;
  if (space_width_ == 0) {
    space_width_ = box_->advance;
  }
}

std::shared_ptr<const FontStack> FontStack::built_in(int size) {
  // Opened once each, since this is a default argument of calls that are made for every frame.
  static std::mutex mutex;
  static std::map<int, std::shared_ptr<const FontStack>> stacks;
  const std::scoped_lock lock(mutex);
  std::shared_ptr<const FontStack>& stack = stacks[size];
  if (!stack) {
    stack = std::make_shared<FontStack>(built_in_font_file("spleen-" + std::to_string(size)),
                                        std::nullopt, Origin::built_in);
  }
  return stack;
}

std::shared_ptr<const FontStack> FontStack::at_size(int size) const {
  if (origin_ == Origin::built_in) {
    return built_in(size);
  }
  const std::scoped_lock lock(mutex_);
  if (other_sizes_.size() == max_cached_sizes) {
    other_sizes_.clear();
  }
  std::shared_ptr<const FontStack>& stack = other_sizes_[size];
  if (!stack) {
    stack = std::make_shared<FontStack>(face_.file(), size);
  }
  return stack;
}

SharedGlyph FontStack::find(char32_t character) const {
  const std::scoped_lock lock(mutex_);
  if (const auto cached = glyphs_.find(character); cached != glyphs_.end()) {
    return cached->second;
  }
  if (glyphs_.size() == max_cached_glyphs) {
    glyphs_.clear();
  }
  std::optional<Glyph> glyph = search(character);
  return glyphs_[character] = glyph ? std::make_shared<Glyph>(std::move(*glyph)) : nullptr;
}

std::optional<Glyph> FontStack::own_glyph(char32_t character) const {
  return origin_ == Origin::built_in ? built_in_glyph(face_, space_width_, character)
                                     : face_.render(character);
}

std::optional<Glyph> FontStack::borrow_built_in(char32_t character) const {
  int size = Font::built_in_sizes.front();
  for (const int larger : Font::built_in_sizes) {
    size = larger <= line().height ? larger : size;
  }
  const std::shared_ptr<const FontStack> lender = built_in(size);
  const std::scoped_lock lock(lender->mutex_);
  const std::optional<Glyph> glyph = lender->own_glyph(character);
  return glyph ? seated(*glyph, line()) : std::nullopt;
}

std::optional<Glyph> FontStack::search(char32_t character) const {
  std::optional<Glyph> glyph = own_glyph(character);
  if (!glyph && unicode::is_blank(character)) {
    return Glyph{.advance = space_width_};
  }
  // A bitmap suits a bitmap font, and an outline an outline font.
  const bool is_outline = face_.bitmap_sizes().empty();
  if (!glyph && origin_ == Origin::user && !is_outline) {
    glyph = borrow_built_in(character);
  }
  if (!glyph) {
    glyph = system_glyph(character, size_, line());
  }
  if (!glyph && is_outline) {
    glyph = borrow_built_in(character);
  }
  return glyph;
}

}  // namespace icelcd::draw
