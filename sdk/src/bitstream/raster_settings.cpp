#include "bitstream/raster_settings.hpp"

#include <string>

#include "common/size_text.hpp"
#include "firmware/raster.hpp"
#include "icelcd/error.hpp"

namespace icelcd {
namespace {

namespace raster = firmware::raster;
namespace setting = raster::setting;

constexpr int dots_per_byte = 8;

/// One chip's run in each of its bands.
struct Run {
  int top_band = 0;
  int first_column = 0;
  int column_count = 0;
  int first_x = 0;
  bool leftwards = false;
};

Run run_of(const Panel::Chip& chip, const Panel& panel) {
  const int count = visible_columns(chip, panel);
  const int x_on_module = chip.reversed ? chip.x + count - 1 : chip.x;
  return {.top_band = chip.y / Frame::page_height,
          .first_column = chip.reversed ? protocol::chip_columns - count : 0,
          .column_count = count,
          .first_x = panel.upside_down ? panel.width - 1 - x_on_module : x_on_module,
          .leftwards = chip.reversed != panel.upside_down};
}

int bit_if(bool condition, int bit) {
  return condition ? 1 << bit : 0;
}

}  // namespace

void add_raster_settings(Batch& batch, const Panel& panel, bool zero_is_on) {
  if (panel.width > raster::max_side || panel.height > raster::max_side) {
    throw Error(ErrorCode::invalid_argument,
                "panel '" + panel.name + "' is " + size_text(panel.width, panel.height) +
                    ", too large for GUD; keep its width and height to " +
                    std::to_string(raster::max_side));
  }

  batch.set(setting::last_byte, (panel.width - 1) / dots_per_byte);
  batch.set(setting::last_row, panel.height - 1);
  for (std::uint8_t chip = 0; chip < protocol::max_chips; ++chip) {
    const Run run = chip < panel.chips.size() ? run_of(panel.chips[chip], panel) : Run{};
    batch.set(setting::top_band + chip, run.top_band);
    batch.set(setting::first_column + chip, run.first_column);
    batch.set(setting::column_count + chip, run.column_count);
    batch.set(setting::first_x + chip, run.first_x);
    batch.set(setting::leftwards + chip, run.leftwards ? 1 : 0);
  }
  batch.set(setting::mode, bit_if(true, raster::mode_bit::enabled) |
                               bit_if(zero_is_on, raster::mode_bit::zero_is_on) |
                               bit_if(panel.upside_down, raster::mode_bit::bottom_up));
}

}  // namespace icelcd
