#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace icelcd {

/// What the bridge must know about an LCD module: where its chips are and how to select them.
struct Panel {
  /// One KS0108, which drives 64x64 dots.
  struct Chip {
    int x = 0;                ///< Left edge on the glass.
    int y = 0;                ///< Top edge on the glass; a multiple of 8.
    std::uint8_t select = 0;  ///< The levels of the select lines that pick it; bit 0 is CS1.
  };

  static constexpr std::chrono::microseconds default_pace{15};

  std::string name;
  int width = 0;
  int height = 0;
  std::vector<Chip> chips;       ///< One to four.
  std::uint8_t idle_select = 0;  ///< The levels of the select lines between accesses.
  /// With write-only wiring, the wait after each access to a chip: 1 to 255 µs.
  std::chrono::microseconds pace = default_pace;

  /// A built-in profile. Throws Error, listing names(), for an unknown name.
  [[nodiscard]] static Panel named(std::string_view name = "128x64");
  [[nodiscard]] static std::vector<std::string> names();

  /// Throws Error (invalid_argument) if the bridge cannot drive such a panel.
  void validate() const;
};

}  // namespace icelcd
