#include "survey/fit.hpp"

#include <algorithm>
#include <bit>
#include <set>

#include "common/size_text.hpp"
#include "survey/code_set.hpp"

namespace icelcd::survey {
namespace {

std::vector<std::size_t> chips_selected_by(unsigned code, const SelectWiring& wiring) {
  std::vector<std::size_t> chips;
  for (std::size_t chip = 0; chip < wiring.size(); ++chip) {
    if (wiring[chip].is_selected_by(code)) {
      chips.push_back(chip);
    }
  }
  return chips;
}

std::vector<std::uint8_t> codes_selecting_just(const std::vector<std::size_t>& chips,
                                               const SelectWiring& wiring) {
  std::vector<std::uint8_t> codes = members_of(every_code);
  std::erase_if(codes, [&](unsigned code) { return chips_selected_by(code, wiring) != chips; });
  return codes;
}

Panel chips_in_a_row(const SelectWiring& wiring) {
  const std::vector<std::uint8_t> idle_codes = codes_selecting_just({}, wiring);
  Panel panel;
  panel.idle_select = (idle_codes.empty() ? codes_selecting_just({0}, wiring) : idle_codes).at(0);
  const auto lines_to_move = [&panel](unsigned code) {
    return std::popcount(code ^ panel.idle_select);
  };
  for (std::size_t chip = 0; chip < wiring.size(); ++chip) {
    const std::uint8_t code =
        std::ranges::min(codes_selecting_just({chip}, wiring), {}, lines_to_move);
    panel.chips.push_back({.x = panel.width, .select = code});
    panel.width += protocol::chip_columns;
  }
  panel.height = protocol::chip_rows;
  panel.name = "custom-" + size_text(panel.width, panel.height);
  return panel;
}

}  // namespace

Fit fit_of(const Panel& panel, const SelectWiring& wiring) {
  std::set<std::size_t> reached;
  for (const Panel::Chip& chip : panel.chips) {
    const std::vector<std::size_t> chips = chips_selected_by(chip.select, wiring);
    if (chips.size() > 1) {
      return Fit::chips_fight;
    }
    reached.insert(chips.begin(), chips.end());
  }
  if (reached.size() < panel.chips.size()) {
    return Fit::chip_is_missing;
  }
  if (reached.size() < wiring.size()) {
    return Fit::chip_is_left_out;
  }
  const bool idles_on_a_chip =
      std::ranges::find(panel.chips, panel.idle_select, &Panel::Chip::select) != panel.chips.end();
  const bool idles_as_meant =
      idles_on_a_chip || chips_selected_by(panel.idle_select, wiring).empty();
  return idles_as_meant ? Fit::exact : Fit::other_polarity;
}

Panel panel_for(const SelectWiring& wiring) {
  for (const std::string& name : Panel::names()) {
    if (Panel panel = Panel::named(name); fit_of(panel, wiring) == Fit::exact) {
      return panel;
    }
  }
  return chips_in_a_row(wiring);
}

}  // namespace icelcd::survey
