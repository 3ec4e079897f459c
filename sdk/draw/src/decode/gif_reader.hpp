#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

#include "decode/cursor.hpp"
#include "render/size.hpp"

namespace icelcd::draw {

struct GifFrame {
  /// What becomes of the frame's rectangle once its time is over.
  enum class Disposal { keep, clear, restore };

  int left = 0;
  int top = 0;
  Size size;
  std::chrono::milliseconds delay{};
  Disposal disposal = Disposal::keep;
  std::string_view control_block;  ///< Empty if it has none.
  std::string_view image_block;
};

/// Steps through a GIF's frames without decoding them, and throws BadPicture if it is cut short.
/// The file must outlive the reader and its frames.
class GifReader {
 public:
  explicit GifReader(std::string_view file);

  [[nodiscard]] Size canvas() const { return canvas_; }
  /// Nothing at the trailer, after which it must not be called again.
  [[nodiscard]] std::optional<GifFrame> next();
  /// A GIF of this frame alone. GraphicsMagick would decode all the frames into memory at once.
  [[nodiscard]] std::string as_file(const GifFrame& frame) const;

 private:
  [[nodiscard]] std::string_view read_since(std::string_view earlier_rest) const;

  Cursor cursor_;
  Size canvas_;
  std::string_view header_;
};

}  // namespace icelcd::draw
