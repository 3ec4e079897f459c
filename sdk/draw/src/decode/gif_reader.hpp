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
  std::optional<int> transparent_colour;
  std::string_view colour_table;  ///< Red, green and blue for each colour.
  bool is_interlaced = false;
  int colour_bits = 0;
  std::string_view sub_blocks;  ///< As far as the file has them.

  [[nodiscard]] std::string codes() const;
};

/// Steps through a GIF's frames without decoding them. The file must outlive the reader and its
/// frames.
class GifReader {
 public:
  /// Throws BadPicture if the header is cut short.
  explicit GifReader(std::string_view file);

  [[nodiscard]] Size canvas() const { return canvas_; }
  /// Nothing at the trailer or the end of the file, after which it must not be called again.
  [[nodiscard]] std::optional<GifFrame> next();
  /// Whether the file has ended within a block.
  [[nodiscard]] bool is_cut() const { return is_cut_; }

 private:
  [[nodiscard]] std::optional<GifFrame> read_frame();
  void read_image(GifFrame& frame);
  std::string_view take_sub_blocks();

  Cursor cursor_;
  Size canvas_;
  std::string_view colour_table_;
  bool is_cut_ = false;
};

}  // namespace icelcd::draw
