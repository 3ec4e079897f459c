#include "icelcd/draw/console.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "text/layout.hpp"
#include "text/transcript.hpp"

namespace icelcd::draw {
namespace {

/// Bounds the memory for input that never ends a line. It is more than a panel holds.
constexpr std::size_t longest_line = 4096;

}  // namespace

Console::Console(int width, int height, TextStyle style)
    : blank_(width, height),
      style_(std::move(style)),
      row_count_(std::max(height / style_.font.line_height(), 1)),
      transcript_(std::make_unique<Transcript>(Transcript::Limits{
          .lines = static_cast<std::size_t>(row_count_), .line_length = longest_line})) {}

Console::Console(Console&& other) noexcept = default;
Console& Console::operator=(Console&& other) noexcept = default;
Console::~Console() = default;

void Console::write(std::string_view bytes) {
  transcript_->write(bytes);
}

void Console::finish() {
  transcript_->finish();
}

// Text is laid out only here, so lines that a flood sweeps away cost no more than their decoding.
Frame Console::frame() const {
  std::vector<TextRow> rows;
  for (const std::u32string& line : transcript_->lines()) {
    append_rows(rows, *style_.font.face_, line, style_.wrap ? blank_.width() : no_wrap);
  }
  const std::size_t visible = std::min<std::size_t>(rows.size(), row_count_);

  Frame frame = blank_;
  const Canvas canvas(frame);
  draw_rows(canvas, canvas.bounds(), std::span(rows).last(visible), style_);
  return frame;
}

}  // namespace icelcd::draw
