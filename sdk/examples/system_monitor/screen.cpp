#include "screen.hpp"

#include <cmath>
#include <icelcd/draw/canvas.hpp>
#include <string>

namespace monitor {
namespace {

using icelcd::draw::Canvas;
using icelcd::draw::Rect;

constexpr int meter_pitch = 10;
constexpr int meter_height = 7;
constexpr int label_width = 44;
constexpr int graph_top = 2 * meter_pitch;

int share_of(int whole, double share) {
  return static_cast<int>(std::lround(whole * share));
}

void draw_meter(const Canvas& canvas, int top, const std::string& name, double load) {
  constexpr int full_percent = 100;
  canvas.text({0, top}, name + ' ' + std::to_string(share_of(full_percent, load)) + '%');

  Rect bar{label_width, top, canvas.bounds().width - label_width, meter_height};
  canvas.rectangle(bar);
  bar.width = share_of(bar.width, load);
  canvas.fill_rectangle(bar);
}

void draw_graph(const Canvas& canvas, const std::deque<double>& history) {
  const Rect screen = canvas.bounds();
  int x = screen.width;
  for (const double load : history) {
    const int height = share_of(screen.height - graph_top, load);
    canvas.fill_rectangle({--x, screen.height - height, 1, height});
  }
}

}  // namespace

void draw_screen(const Readings& readings, icelcd::Frame& frame) {
  const std::deque<double>& history = readings.processor_history;
  frame.fill(false);
  const Canvas canvas(frame);
  draw_meter(canvas, 0, "CPU", history.empty() ? 0 : history.front());
  draw_meter(canvas, meter_pitch, "RAM", readings.memory);
  draw_graph(canvas, history);
}

}  // namespace monitor
