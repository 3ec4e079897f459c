#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <unordered_map>
#include <vector>

#include "font/face.hpp"
#include "font/glyph.hpp"

namespace icelcd::draw {

/// A font at one size, and behind it those that lend what it lacks: the built-in font, and the
/// system's. Threads may share it.
class FontStack {
 public:
  enum class Origin { built_in, user };

  /// `size` and the errors are as in Font::load().
  FontStack(FontFile file, std::optional<int> size, Origin origin = Origin::user);
  /// `size` is one of Font::built_in_sizes.
  [[nodiscard]] static std::shared_ptr<const FontStack> built_in(int size);

  /// Those that are worth trying for a fit, from the smallest.
  [[nodiscard]] const std::vector<int>& sizes() const noexcept { return sizes_; }
  [[nodiscard]] std::shared_ptr<const FontStack> at_size(int size) const;

  [[nodiscard]] LineMetrics line() const noexcept { return face_.line(); }
  /// Null if no font has it.
  [[nodiscard]] SharedGlyph find(char32_t character) const;
  [[nodiscard]] const SharedGlyph& box() const noexcept { return box_; }
  [[nodiscard]] int space_width() const noexcept { return space_width_; }

 private:
  [[nodiscard]] std::optional<Glyph> own_glyph(char32_t character) const;
  [[nodiscard]] std::optional<Glyph> borrow_built_in(char32_t character) const;
  [[nodiscard]] std::optional<Glyph> search(char32_t character) const;

  Face face_;
  Origin origin_;
  int size_;
  std::vector<int> sizes_;
  SharedGlyph box_;
  int space_width_ = 0;

  mutable std::mutex mutex_;  // Guards the caches, and FreeType's one glyph slot.
  mutable std::unordered_map<char32_t, SharedGlyph> glyphs_;
  mutable std::map<int, std::shared_ptr<const FontStack>> other_sizes_;
};

}  // namespace icelcd::draw
