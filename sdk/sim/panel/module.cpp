#include "icelcd/sim/module.hpp"

#include <string>
#include <utility>

#include "icelcd/error.hpp"
#include "icelcd/select_wiring.hpp"
#include "panel/chip.hpp"

namespace icelcd::sim {
namespace {

constexpr std::uint8_t cs1 = 1U << 0U;
constexpr std::uint8_t cs2 = 1U << 1U;
constexpr std::uint8_t cs3 = 1U << 2U;
constexpr std::uint8_t cs4 = 1U << 3U;

Module::Chip active_high(std::uint8_t line) {
  return {.select_mask = line, .select_value = line};
}

Module::Chip active_low(std::uint8_t line) {
  return {.select_mask = line, .select_value = 0};
}

/// A chip behind a decoder of CS1 and CS2.
Module::Chip decoded(std::uint8_t high_lines) {
  return {.select_mask = cs1 | cs2, .select_value = high_lines};
}

/// Places the chips from left to right, then from top to bottom.
Module in_rows_of(int chips_per_row, std::vector<Module::Chip> chips) {
  int placed = 0;
  for (Module::Chip& chip : chips) {
    chip.x = placed % chips_per_row * Chip::columns;
    chip.y = placed / chips_per_row * Chip::lines;
    ++placed;
  }
  return {.width = chips_per_row * Chip::columns,
          .height = placed / chips_per_row * Chip::lines,
          .chips = std::move(chips)};
}

Module st7920_module() {
  Module look_alike = in_rows_of(2, {active_high(cs1), active_high(cs2)});
  look_alike.is_st7920 = true;
  return look_alike;
}

struct NamedModule {
  std::string_view name;
  Module layout;
};

std::vector<NamedModule> known_modules() {
  return {
      {"128x64", in_rows_of(2, {active_high(cs1), active_high(cs2)})},
      {"128x64-low", in_rows_of(2, {active_low(cs1), active_low(cs2)})},
      {"192x64", in_rows_of(3, {active_low(cs1), active_low(cs2), active_low(cs3)})},
      {"192x64-encoded", in_rows_of(3, {decoded(0), decoded(cs2), decoded(cs1)})},
      {"256x64", in_rows_of(4, {decoded(0), decoded(cs1), decoded(cs2), decoded(cs1 | cs2)})},
      {"128x128",
       in_rows_of(2, {active_high(cs1), active_high(cs2), active_high(cs3), active_high(cs4)})},
      {"st7920", st7920_module()},
  };
}

}  // namespace

Module Module::described_by(const Panel& panel) {
  Module layout{.width = panel.width,
                .height = panel.height,
                .chips = {},
                .upside_down = panel.upside_down,
                .has_reset_pin = panel.has_reset_pin};
  const SelectWiring wiring = wiring_of(panel);
  for (const Panel::Chip& chip : panel.chips) {
    const ChipSelect& select = wiring[layout.chips.size()];
    layout.chips.push_back({.x = chip.x,
                            .y = chip.y,
                            .select_mask = select.lines,
                            .select_value = select.levels,
                            .width = chip.width,
                            .reversed = chip.reversed});
  }
  return layout;
}

Module Module::named(std::string_view name) {
  std::string names;
  for (const NamedModule& known : known_modules()) {
    if (known.name == name) {
      return known.layout;
    }
    names += names.empty() ? "" : ", ";
    names += known.name;
  }
  throw Error(ErrorCode::invalid_argument,
              "the simulator has no panel named '" + std::string(name) + "'; use one of " + names);
}

}  // namespace icelcd::sim
