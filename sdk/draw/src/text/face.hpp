#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <unordered_map>

#include "icelcd/frame.hpp"

// NOLINTBEGIN(readability-identifier-naming): FreeType's names.
struct FT_FaceRec_;
struct FT_LibraryRec_;
// NOLINTEND(readability-identifier-naming)

namespace icelcd::draw {

struct Glyph {
  std::optional<Frame> dots;  ///< Nothing for a space.
  int left = 0;               ///< From the pen.
  int top = 0;                ///< From the top of the line.
  int advance = 0;
};

using SharedGlyph = std::shared_ptr<const Glyph>;
using GlyphMap = std::unordered_map<char32_t, SharedGlyph>;

/// A font file, opened by FreeType at one size.
class Face {
 public:
  /// `size` and the errors are as in Font::load(). Messages call the file `name`.
  /// `extras` take the place of the file's glyphs.
  Face(std::string contents, const std::string& name, std::optional<int> size,
       GlyphMap extras = {});

  [[nodiscard]] int line_height() const noexcept { return line_height_; }
  /// Null if the font lacks it.
  [[nodiscard]] SharedGlyph find(char32_t character) const;
  [[nodiscard]] const SharedGlyph& box() const noexcept { return box_; }
  [[nodiscard]] const SharedGlyph& space() const noexcept { return space_; }

 private:
  struct Closer {
    void operator()(FT_LibraryRec_* library) const noexcept;
    void operator()(FT_FaceRec_* face) const noexcept;
  };

  void open(const std::string& name);
  [[nodiscard]] SharedGlyph render(char32_t character) const;

  std::string contents_;  // FreeType reads it for as long as the face is open.
  std::unique_ptr<FT_LibraryRec_, Closer> library_;
  std::unique_ptr<FT_FaceRec_, Closer> face_;
  int ascent_ = 0;
  int line_height_ = 0;
  SharedGlyph box_;
  SharedGlyph space_;
  GlyphMap extras_;

  mutable std::mutex mutex_;  // Guards the cache, and FreeType's one glyph slot.
  mutable GlyphMap cache_;
};

}  // namespace icelcd::draw
