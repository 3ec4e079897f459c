#include "picture/ram_image.hpp"

#include <algorithm>
#include <limits>

namespace icelcd {
namespace {

constexpr auto mirrored_bytes = [] {
  std::array<std::uint8_t, std::numeric_limits<std::uint8_t>::max() + 1> table{};
  for (unsigned byte = 0; byte < table.size(); ++byte) {
    for (int bit = 0; bit < Frame::page_height; ++bit) {
      table[byte] = static_cast<std::uint8_t>(table[byte] << 1U | (byte >> bit & 1U));
    }
  }
  return table;
}();

int visible_rows(const Panel::Chip& chip, const Panel& panel) noexcept {
  return std::min(protocol::chip_rows, panel.height - chip.y);
}

std::span<const std::uint8_t> page_at(const Frame& frame, int y) noexcept {
  const auto width = static_cast<std::size_t>(frame.width());
  return frame.bytes().subspan(y / Frame::page_height * width, width);
}

/// Fills `columns` from the page that has its corner at (x, y).
void copy_upright(const Frame& frame, int x, int y, std::span<std::uint8_t> columns) noexcept {
  std::ranges::copy(page_at(frame, y).subspan(x, columns.size()), columns.begin());
}

/// The same for the frame turned by half a circle. Unless its height is a multiple of 8, a page of
/// the turned frame straddles two of its own.
void copy_turned(const Frame& frame, int x, int y, std::span<std::uint8_t> columns) noexcept {
  const int last_row = frame.height() - 1 - y;
  const int rows_in_lower_page = last_row % Frame::page_height + 1;
  const auto lower_page = page_at(frame, last_row);
  const bool has_upper_page = last_row >= Frame::page_height;
  const auto upper_page = has_upper_page ? page_at(frame, last_row - Frame::page_height)
                                         : std::span<const std::uint8_t>();
  int source = frame.width() - x;
  for (std::uint8_t& column : columns) {
    --source;
    const unsigned upper = has_upper_page ? upper_page[source] : 0U;
    const unsigned both = static_cast<unsigned>(lower_page[source]) << Frame::page_height | upper;
    column = mirrored_bytes[static_cast<std::uint8_t>(both >> rows_in_lower_page)];
  }
}

void invert(ChipRam& ram) noexcept {
  for (RamPage& page : ram) {
    for (std::uint8_t& byte : page) {
      byte = static_cast<std::uint8_t>(~byte);
    }
  }
}

bool chip_dot(const ChipRam& ram, const Panel::Chip& chip, int x, int y) noexcept {
  const int column = chip.reversed ? protocol::chip_columns - 1 - x : x;
  return (ram[y / Frame::page_height][column] >> (y % Frame::page_height) & 1) != 0;
}

}  // namespace

int visible_columns(const Panel::Chip& chip, const Panel& panel) noexcept {
  return std::min(chip.width, panel.width - chip.x);
}

RamImage ram_image(const Frame& frame, const Panel& panel) noexcept {
  RamImage image{};
  for (std::size_t number = 0; number < panel.chips.size(); ++number) {
    const Panel::Chip& chip = panel.chips[number];
    for (int row = 0; row < visible_rows(chip, panel); row += Frame::page_height) {
      RamPage& page = image[number][row / Frame::page_height];
      const auto columns = std::span(page).first(visible_columns(chip, panel));
      if (panel.upside_down) {
        copy_turned(frame, chip.x, chip.y + row, columns);
      } else {
        copy_upright(frame, chip.x, chip.y + row, columns);
      }
      if (chip.reversed) {
        std::ranges::reverse(page);
      }
    }
    if (panel.invert) {
      invert(image[number]);
    }
  }
  return image;
}

Frame frame_of(const RamImage& image, const Panel& panel) {
  Frame frame(panel.width, panel.height);
  for (std::size_t number = 0; number < panel.chips.size(); ++number) {
    const Panel::Chip& chip = panel.chips[number];
    for (int y = 0; y < visible_rows(chip, panel); ++y) {
      for (int x = 0; x < visible_columns(chip, panel); ++x) {
        const bool on = chip_dot(image[number], chip, x, y) != panel.invert;
        if (panel.upside_down) {
          frame.set(panel.width - 1 - (chip.x + x), panel.height - 1 - (chip.y + y), on);
        } else {
          frame.set(chip.x + x, chip.y + y, on);
        }
      }
    }
  }
  return frame;
}

}  // namespace icelcd
