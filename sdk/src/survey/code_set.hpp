#pragma once

#include <algorithm>
#include <bit>
#include <bitset>
#include <cstdint>
#include <vector>

#include "firmware/protocol.hpp"
#include "icelcd/select_wiring.hpp"

namespace icelcd::survey {

inline constexpr int select_lines = std::bit_width(protocol::max_select_code);
inline constexpr unsigned code_count = protocol::max_select_code + 1;

/// A bit for each select code.
using CodeSet = std::bitset<code_count>;

inline constexpr CodeSet every_code{(1U << code_count) - 1};

[[nodiscard]] inline CodeSet codes_of(ChipSelect chip) {
  CodeSet codes;
  for (unsigned code = 0; code < code_count; ++code) {
    codes[code] = chip.is_selected_by(code);
  }
  return codes;
}

[[nodiscard]] inline bool each_chip_has_a_line(const SelectWiring& wiring) {
  return std::ranges::all_of(wiring, std::has_single_bit<std::uint8_t>, &ChipSelect::lines);
}

/// In rising order.
[[nodiscard]] inline std::vector<std::uint8_t> members_of(CodeSet codes) {
  std::vector<std::uint8_t> members;
  for (std::uint8_t code = 0; code < code_count; ++code) {
    if (codes[code]) {
      members.push_back(code);
    }
  }
  return members;
}

}  // namespace icelcd::survey
