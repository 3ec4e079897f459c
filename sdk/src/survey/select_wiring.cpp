#include "icelcd/select_wiring.hpp"

#include <algorithm>
#include <bit>

#include "common/list_text.hpp"
#include "survey/code_set.hpp"

namespace icelcd {
namespace {

ChipSelect heeding(unsigned lines, const Panel::Chip& chip) {
  return {.lines = static_cast<std::uint8_t>(lines),
          .levels = static_cast<std::uint8_t>(chip.select & lines)};
}

std::string name_of_line(int line) {
  return "cs" + std::to_string(line + 1);
}

std::vector<std::string> names_of(unsigned lines) {
  std::vector<std::string> names;
  for (int line = 0; line < survey::select_lines; ++line) {
    if ((lines >> line & 1U) != 0) {
      names.push_back(name_of_line(line));
    }
  }
  return names;
}

/// "cs1 active low", or "cs1 high with cs2 low".
std::string select_text(ChipSelect chip) {
  const std::string before_level = std::has_single_bit(chip.lines) ? " active " : " ";
  std::string text;
  for (int line = 0; line < survey::select_lines; ++line) {
    if ((chip.lines >> line & 1) != 0) {
      text.append(text.empty() ? "" : " with ").append(name_of_line(line)).append(before_level);
      text += (chip.levels >> line & 1) != 0 ? "high" : "low";
    }
  }
  return text.empty() ? "no select line" : text;
}

}  // namespace

SelectWiring wiring_of(const Panel& panel) {
  SelectWiring on_own_lines;
  unsigned moving_lines = 0;
  for (const Panel::Chip& chip : panel.chips) {
    unsigned own_lines = chip.select ^ panel.idle_select;
    moving_lines |= own_lines;
    for (const Panel::Chip& other : panel.chips) {
      own_lines &= &other == &chip ? own_lines : chip.select ^ other.select;
    }
    on_own_lines.push_back(heeding(own_lines, chip));
  }
  if (survey::each_chip_has_a_line(on_own_lines)) {
    return on_own_lines;
  }

  SelectWiring decoded;
  for (const Panel::Chip& chip : panel.chips) {
    decoded.push_back(heeding(moving_lines, chip));
  }
  return decoded;
}

std::string describe(const SelectWiring& wiring) {
  if (wiring.empty()) {
    return "no chip";
  }
  const std::string chips =
      std::to_string(wiring.size()) + (wiring.size() == 1 ? " chip" : " chips");
  const unsigned lines = wiring.front().lines;
  if (wiring.size() > 1 &&
      std::ranges::count(wiring, lines, &ChipSelect::lines) == std::ssize(wiring)) {
    const char* how =
        std::has_single_bit(lines) ? ", on one select line, " : ", behind a decoder of ";
    return chips + how + list_text(names_of(lines));
  }
  std::vector<std::string> selects;
  std::ranges::transform(wiring, std::back_inserter(selects), select_text);
  return chips + ", on " + list_text(selects);
}

std::string code_text(const Panel& panel, std::uint8_t code) {
  unsigned high_lines = 1U | panel.idle_select;
  for (const Panel::Chip& chip : panel.chips) {
    high_lines |= chip.select;
  }
  std::string text;
  for (unsigned line = 1; line <= high_lines; line *= 2) {
    text += (code & line) != 0 ? '1' : '0';
  }
  return text;
}

}  // namespace icelcd
