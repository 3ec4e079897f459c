#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "font/font_codes.hpp"
#include "font/font_file.hpp"
#include "font/glyph.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): FreeType's name.
struct FT_LibraryRec_;

namespace icelcd::draw {

/// A font file, opened by FreeType at one size. Use it from one thread at a time.
class Face {
 public:
  /// `size` and the errors are as in Font::load().
  Face(FontFile file, std::optional<int> size);

  /// Another size that the constructor takes with the same file.
  void select_size(std::optional<int> size);

  [[nodiscard]] const FontFile& file() const noexcept { return file_; }
  [[nodiscard]] LineMetrics line() const noexcept { return line_; }
  /// From the smallest. None for an outline font, which has any size.
  [[nodiscard]] std::vector<int> bitmap_sizes() const;
  /// Nothing if the font lacks it.
  [[nodiscard]] std::optional<Glyph> render(char32_t character) const;

 private:
  struct Closer {
    void operator()(FT_LibraryRec_* library) const noexcept;
    void operator()(FT_FaceRec_* face) const noexcept;
  };

  void open();

  FontFile file_;  // FreeType reads it for as long as the face is open.
  std::unique_ptr<FT_LibraryRec_, Closer> library_;
  std::unique_ptr<FT_FaceRec_, Closer> face_;
  std::optional<GlyphIndices> indices_;
  LineMetrics line_;
};

}  // namespace icelcd::draw
