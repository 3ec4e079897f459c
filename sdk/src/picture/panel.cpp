#include "icelcd/panel.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>

#include "firmware/protocol.hpp"
#include "icelcd/error.hpp"
#include "icelcd/frame.hpp"

namespace icelcd {
namespace {

static_assert(Panel::default_pace.count() == protocol::defaults::pace_us);
static_assert(Panel::Chip::max_width == protocol::chip_columns);

// Select codes are binary with CS1 last, so datasheets that write CS1 first show them mirrored.
Panel grid(std::string name, int chips_across, const std::vector<std::uint8_t>& selects,
           std::uint8_t idle_select) {
  Panel panel{.name = std::move(name), .idle_select = idle_select};
  for (const std::uint8_t select : selects) {
    const int number = static_cast<int>(panel.chips.size());
    panel.chips.push_back({.x = number % chips_across * protocol::chip_columns,
                           .y = number / chips_across * protocol::chip_rows,
                           .select = select});
  }
  panel.width = panel.chips.back().x + protocol::chip_columns;
  panel.height = panel.chips.back().y + protocol::chip_rows;
  return panel;
}

const std::vector<Panel>& built_in_panels() {
  static const std::vector<Panel> panels = {
      grid("128x64", 2, {0b01, 0b10}, 0b00),
      grid("128x64-low", 2, {0b10, 0b01}, 0b11),
      grid("192x64", 3, {0b110, 0b101, 0b011}, 0b111),
      grid("192x64-encoded", 3, {0b00, 0b10, 0b01}, 0b11),
      grid("256x64", 4, {0b00, 0b01, 0b10, 0b11}, 0b00),
      grid("128x128", 2, {0b0001, 0b0010, 0b0100, 0b1000}, 0b0000),
  };
  return panels;
}

void require(bool condition, const Panel& panel, const std::string& rule) {
  if (!condition) {
    throw Error(ErrorCode::invalid_argument, "panel '" + panel.name + "': " + rule);
  }
}

bool overlap(const Panel::Chip& one, const Panel::Chip& other) {
  const bool share_columns = one.x < other.x + other.width && other.x < one.x + one.width;
  const bool share_rows = std::abs(one.y - other.y) < protocol::chip_rows;
  return share_columns && share_rows;
}

void validate_chip(const Panel& panel, std::size_t number) {
  const Panel::Chip& chip = panel.chips[number];
  const std::string name = "chip " + std::to_string(number);
  require(chip.x >= 0 && chip.x < panel.width && chip.y >= 0 && chip.y < panel.height, panel,
          name + " must start on the glass");
  require(chip.y % Frame::page_height == 0, panel, name + " must have a y that is a multiple of 8");
  require(chip.width >= 1 && chip.width <= Panel::Chip::max_width, panel,
          name + " must have a width from 1 to 64");
  require(chip.select <= protocol::max_select_code, panel,
          name + " must have a select code that fits the four select lines");
  for (std::size_t other = 0; other < number; ++other) {
    require(panel.chips[other].select != chip.select, panel,
            name + " must not have the select code of chip " + std::to_string(other));
    require(!overlap(panel.chips[other], chip), panel,
            name + " must not overlap chip " + std::to_string(other));
  }
}

}  // namespace

Panel Panel::named(std::string_view name) {
  const auto found = std::ranges::find(built_in_panels(), name, &Panel::name);
  if (found != built_in_panels().end()) {
    return *found;
  }
  std::string message = "there is no panel '" + std::string(name) + "'; choose one of";
  for (const std::string& known : names()) {
    message.append(" ").append(known);
  }
  throw Error(ErrorCode::invalid_argument, message);
}

std::vector<std::string> Panel::names() {
  std::vector<std::string> names;
  std::ranges::transform(built_in_panels(), std::back_inserter(names), &Panel::name);
  return names;
}

bool Panel::is_built_in() const {
  return std::ranges::find(built_in_panels(), name, &Panel::name) != built_in_panels().end();
}

void Panel::validate() const {
  require(width >= 1 && width <= Frame::max_side && height >= 1 && height <= Frame::max_side, *this,
          "width and height must be from 1 to " + std::to_string(Frame::max_side));
  require(!chips.empty() && chips.size() <= protocol::max_chips, *this,
          "it must have 1 to 4 chips, since a bridge drives four at most");
  require(idle_select <= protocol::max_select_code, *this,
          "the idle code must fit the four select lines");
  require(pace.count() >= 1 && pace.count() <= std::numeric_limits<std::uint8_t>::max(), *this,
          "the pace must be from 1 to 255 us");
  for (std::size_t number = 0; number < chips.size(); ++number) {
    validate_chip(*this, number);
  }
}

}  // namespace icelcd
