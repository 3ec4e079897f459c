#include "icelcd/draw/console.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <utility>

#include "text/decoder.hpp"
#include "text/placement.hpp"
#include "text/transcript.hpp"

namespace icelcd::draw {
namespace {

/// Bounds the memory for input that never ends a line. It is more than a panel holds.
constexpr std::size_t longest_line = 4096;

std::size_t rows_in(int height, LineMetrics line) {
  return std::max(height / line.height, 1);
}

}  // namespace

struct Console::Stream {
  TextDecoder decoder;
  Transcript transcript;
};

Console::Console(int width, int height, TextStyle style)
    : blank_(width, height), style_(std::move(style)) {
  const FontStack& font = *style_.font.stack_;
  const LineMetrics lowest = style_.fit ? font.at_size(font.sizes().front())->line() : font.line();
  const Transcript::Limits limits{.lines = rows_in(height, lowest), .line_length = longest_line};
  stream_ = std::make_unique<Stream>(Stream{TextDecoder(style_.encoding), Transcript(limits)});
}

Console::Console(Console&& other) noexcept = default;
Console& Console::operator=(Console&& other) noexcept = default;
Console::~Console() = default;

void Console::write(std::string_view bytes) {
  stream_->transcript.write(stream_->decoder.decode(bytes));
}

void Console::finish() {
  stream_->transcript.write(stream_->decoder.finish());
  stream_->transcript.finish();
  stream_->decoder = TextDecoder(style_.encoding);
}

Frame Console::frame() const {
  TextReport ignored;
  return frame(ignored);
}

// Text is laid out only here, so lines that a flood sweeps away cost no more than their decoding.
Frame Console::frame(TextReport& report) const {
  Transcript transcript = stream_->transcript;
  transcript.write(stream_->decoder.preview());

  Frame frame = blank_;
  const Canvas canvas(frame);
  const Rect box = canvas.bounds();
  Page page = lay_out_for(box, *style_.font.stack_, transcript.lines(), style_);
  const std::size_t room = rows_in(box.height, page.line);
  if (page.rows.size() > room && !(style_.fit && shows_whole(box, page, style_))) {
    page.rows.erase(page.rows.begin(), page.rows.end() - static_cast<std::ptrdiff_t>(room));
  }

  const PlacedText placed = place_in(box, page, style_);
  draw_placed(canvas, placed);
  report = report_on(placed, box);
  if (!page.rows.empty() && std::ranges::none_of(page.rows, &TextRow::starts_line)) {
    report.is_too_tall = true;
  }
  return frame;
}

}  // namespace icelcd::draw
