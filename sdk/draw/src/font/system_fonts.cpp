#include "font/system_fonts.hpp"

#include <fontconfig/fontconfig.h>

#include <algorithm>
#include <array>
#include <memory>
#include <mutex>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "decode/text.hpp"
#include "font/face.hpp"
#include "icelcd/error.hpp"

namespace icelcd::draw {
namespace {

template <typename Object, void (*destroy)(Object*)>
using Owned = std::unique_ptr<Object, std::integral_constant<void (*)(Object*), destroy>>;
using Pattern = Owned<FcPattern, FcPatternDestroy>;
using FontSet = Owned<FcFontSet, FcFontSetDestroy>;

std::string text_of(const FcPattern* font, const char* property, int position = 0) {
  FcChar8* text = nullptr;
  const bool found = FcPatternGetString(font, property, position, &text) == FcResultMatch;
  return found ? reinterpret_cast<const char*>(text) : "";
}

/// As fontconfig compares names.
std::string folded(std::string_view name) {
  std::string plain = lower_case(name);
  std::erase(plain, ' ');
  return plain;
}

bool is_called(const FcPattern* font, const char* property, const std::string& name) {
  for (int position = 0; !text_of(font, property, position).empty(); ++position) {
    if (folded(text_of(font, property, position)) == folded(name)) {
      return true;
    }
  }
  return false;
}

bool has_character(const FcPattern* font, char32_t character) {
  FcCharSet* characters = nullptr;
  return FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) == FcResultMatch &&
         FcCharSetHasChar(characters, character) != 0;
}

FontFile file_of(const FcPattern* font) {
  FontFile file{.name = text_of(font, FC_FILE)};
  FcPatternGetInteger(font, FC_INDEX, 0, &file.index);
  return file;
}

std::span<FcPattern* const> fonts_in(const FontSet& set) {
  return set ? std::span(set->fonts, set->nfont) : std::span<FcPattern*>();
}

/// Every font, from the best match on.
FontSet fonts_like(const std::string& family, std::optional<int> size) {
  // Our own, so that a program which uses fontconfig too keeps its settings.
  static const Owned<FcConfig, FcConfigDestroy> config(FcInitLoadConfigAndFonts());
  const Pattern wanted(FcPatternCreate());
  if (!config || !wanted) {
    return nullptr;
  }
  FcPatternAddString(wanted.get(), FC_FAMILY, reinterpret_cast<const FcChar8*>(family.c_str()));
  if (size) {
    FcPatternAddDouble(wanted.get(), FC_PIXEL_SIZE, *size);
  }
  FcConfigSubstitute(config.get(), wanted.get(), FcMatchPattern);
  FcDefaultSubstitute(wanted.get());
  FcResult result = FcResultMatch;
  return FontSet(FcFontSort(config.get(), wanted.get(), /*trim=*/FcFalse, nullptr, &result));
}

std::optional<Glyph> glyph_for_line(Face& face, char32_t character, int size, LineMetrics line) {
  std::vector<int> sizes = face.bitmap_sizes();
  const bool is_outline = sizes.empty();
  for (int smaller = size / 2 + 1; is_outline && smaller <= size; ++smaller) {
    sizes.push_back(smaller);
  }
  for (; !sizes.empty(); sizes.pop_back()) {
    face.select_size(sizes.back());
    const std::optional<Glyph> glyph = face.render(character);
    if (glyph && glyph->bottom() - glyph->top <= line.height) {
      // A mark's place is over or under its letter, wherever that may be.
      return glyph->advance == 0 ? glyph : seated(*glyph, line);
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<FontFile> find_system_font(const std::string& name, std::optional<int> size) {
  constexpr std::array<std::string_view, 5> generic = {"sans", "sans-serif", "serif", "mono",
                                                       "monospace"};
  const bool takes_best = std::ranges::count(generic, folded(name)) > 0;
  // fontconfig always has a best match, however unlike it is, so the name is checked.
  const FontSet set = fonts_like(name, size);
  for (const char* property : {FC_FAMILY, FC_FULLNAME, FC_POSTSCRIPT_NAME}) {
    for (const FcPattern* font : fonts_in(set)) {
      if (takes_best || is_called(font, property, name)) {
        return file_of(font);
      }
    }
  }
  return std::nullopt;
}

std::optional<Glyph> system_glyph(char32_t character, int size, LineMetrics line) {
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
  static const FontSet set = fonts_like("sans-serif", std::nullopt);
  // The next character is likely to come from the same font.
  static std::optional<Face> face;
  static const FcPattern* font_of_face = nullptr;

  for (const FcPattern* font : fonts_in(set)) {
    if (!has_character(font, character)) {
      continue;
    }
    try {
      if (!face || font != font_of_face) {
        face.emplace(file_of(font), std::nullopt);
        font_of_face = font;
      }
      if (std::optional<Glyph> glyph = glyph_for_line(*face, character, size, line)) {
        return glyph;
      }
    } catch (const Error&) {
      face.reset();  // A font that is broken or gone must not hide the others.
    }
  }
  return std::nullopt;
}

}  // namespace icelcd::draw
