#pragma once

#include <memory>
#include <string_view>

#include "icelcd/draw/canvas.hpp"
#include "icelcd/frame.hpp"

namespace icelcd::draw {

class Transcript;

/// Shows the end of a stream of text, as a terminal does. It keeps only what can still be seen.
class Console {
 public:
  /// In dots. Throws Error (invalid_argument) unless a Frame can have this size.
  Console(int width, int height, TextStyle style = {});
  Console(Console&& other) noexcept;
  Console& operator=(Console&& other) noexcept;
  ~Console();

  /// As Canvas::text() takes it, but split anywhere, even within a character.
  void write(std::string_view bytes);
  /// Ends the stream, so that a character which was cut short shows as a box.
  void finish();

  /// The last rows. A final line break does not scroll until more text follows it.
  [[nodiscard]] Frame frame() const;

 private:
  Frame blank_;
  TextStyle style_;
  int row_count_;
  std::unique_ptr<Transcript> transcript_;
};

}  // namespace icelcd::draw
