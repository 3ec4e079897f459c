#pragma once

#include <array>
#include <filesystem>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace icelcd::draw {

class FontStack;

struct TextSize {
  int width = 0;
  int height = 0;

  friend bool operator==(const TextSize&, const TextSize&) = default;
};

/// A typeface at one size. It is cheap to copy, and threads may share it.
///
/// A character that it lacks comes from the built-in font or from the system's fonts. If none has
/// it, its plain form (e for é) or a box stands in, and the TextReport says so.
class Font {
 public:
  /// Spleen, filled out with X11's misc-fixed, in cells of 5x8, 6x12, 8x16, 12x24, 16x32 and 32x64
  /// dots.
  static constexpr std::array<int, 6> built_in_sizes = {8, 12, 16, 24, 32, 64};
  static constexpr int max_size = 256;

  /// Throws Error (invalid_argument) unless `size` is one of built_in_sizes.
  [[nodiscard]] static Font built_in(int size = built_in_sizes.front());

  /// Any font that FreeType reads: BDF, PCF, TrueType, OpenType and more. `size` is in dots to the
  /// em. Without it, a bitmap font has its own size and an outline font has 12.
  /// Throws Error: file if that is no usable font, invalid_argument if it lacks this size.
  [[nodiscard]] static Font load(const std::filesystem::path& path,
                                 std::optional<int> size = std::nullopt);
  /// The same for a font of the system's, such as "DejaVu Sans", "DejaVu Sans Bold" or "monospace".
  /// "Spleen" is the built-in one.
  [[nodiscard]] static Font installed(const std::string& name,
                                      std::optional<int> size = std::nullopt);

  [[nodiscard]] int line_height() const noexcept;
  /// The room that Canvas::text_box() takes for `text` in a box that is `wrap_width` wide.
  [[nodiscard]] TextSize measure(std::string_view text,
                                 int wrap_width = std::numeric_limits<int>::max()) const;

 private:
  friend class Canvas;
  friend class Console;

  explicit Font(std::shared_ptr<const FontStack> stack);

  std::shared_ptr<const FontStack> stack_;
};

}  // namespace icelcd::draw
