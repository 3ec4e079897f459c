#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "icelcd/panel.hpp"

namespace icelcd {

/// How one chip is selected: whenever the `lines` are at the `levels`. Bit 0 is CS1.
struct ChipSelect {
  std::uint8_t lines = 0;
  std::uint8_t levels = 0;  ///< Zero for the other lines.

  [[nodiscard]] constexpr bool is_selected_by(unsigned code) const noexcept {
    return (code & lines) == levels;
  }

  friend bool operator==(const ChipSelect&, const ChipSelect&) = default;
};

/// One for each chip of a module.
using SelectWiring = std::vector<ChipSelect>;

/// The likeliest wiring of a panel, whose profile lists only the codes that it uses. If one line
/// sets each chip apart from the others and from the idle code, that is all that the chip heeds.
/// Otherwise a decoder takes all the lines that ever move.
[[nodiscard]] SelectWiring wiring_of(const Panel& panel);

/// Such as "2 chips, on cs1 active low and cs2 active low".
[[nodiscard]] std::string describe(const SelectWiring& wiring);

/// A code as the panel's profile has it, with CS1 first: "011".
[[nodiscard]] std::string code_text(const Panel& panel, std::uint8_t code);

}  // namespace icelcd
