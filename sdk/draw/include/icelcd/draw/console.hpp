#pragma once

#include <memory>
#include <string_view>

#include "icelcd/draw/canvas.hpp"
#include "icelcd/frame.hpp"

namespace icelcd::draw {

/// Shows the end of a stream of text, as a terminal does. It keeps only what can still be seen.
class Console {
 public:
  /// In dots. Throws Error (invalid_argument) unless a Frame can have this size and the style's
  /// encoding is known.
  Console(int width, int height, TextStyle style = {});
  Console(Console&& other) noexcept;
  Console& operator=(Console&& other) noexcept;
  ~Console();

  /// As Canvas::text() takes it, but split anywhere, even within a character.
  void write(std::string_view bytes);
  /// Ends the stream, so that no last bytes wait to become a character.
  void finish();

  /// The last rows. A final line break does not scroll until more text follows it.
  [[nodiscard]] Frame frame() const;
  /// The same, and tells of those rows. Only a line that is longer than all of them is too tall.
  [[nodiscard]] Frame frame(TextReport& report) const;

 private:
  struct Stream;

  Frame blank_;
  TextStyle style_;
  std::unique_ptr<Stream> stream_;
};

}  // namespace icelcd::draw
