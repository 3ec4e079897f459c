#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace icelcd {

/// What the bridge must know about an LCD module: where its chips are and how to select them.
///
/// Places on the glass are those of the module held upright, however it is mounted.
struct Panel {
  /// One KS0108, which drives up to 64x64 dots. The edge of the glass may cut it short.
  struct Chip {
    static constexpr int max_width = 64;

    int x = 0;                ///< Left edge on the glass.
    int y = 0;                ///< Top edge on the glass; a multiple of 8.
    std::uint8_t select = 0;  ///< The levels of the select lines that pick it; bit 0 is CS1.
    int width = max_width;    ///< How many of its columns reach the glass.
    /// Its ADC pin is wired the other way: column 63 is at its left edge, whatever its width.
    bool reversed = false;

    friend bool operator==(const Chip&, const Chip&) = default;
  };

  static constexpr std::chrono::microseconds default_pace{15};

  std::string name;
  int width = 0;
  int height = 0;
  std::vector<Chip> chips;       ///< One to four.
  std::uint8_t idle_select = 0;  ///< The levels of the select lines between accesses.
  /// With write-only wiring, the wait after each access to a chip: 1 to 255 µs.
  std::chrono::microseconds pace = default_pace;
  bool upside_down = false;   ///< It is mounted so, and the SDK turns every frame to suit.
  bool has_reset_pin = true;  ///< Without one, the module resets only at power-up.
  bool scrolls = true;        ///< The SDK may move the chips' start line to scroll.
  /// The glass is negative, with light dots on dark, and the SDK inverts every frame to suit.
  bool invert = false;

  /// A built-in profile. Throws Error, listing names(), for an unknown name.
  [[nodiscard]] static Panel named(std::string_view name = "128x64");
  [[nodiscard]] static std::vector<std::string> names();
  /// Whether its name is one of those.
  [[nodiscard]] bool is_built_in() const;

  /// Throws Error (invalid_argument) if the bridge cannot drive such a panel.
  void validate() const;

  friend bool operator==(const Panel&, const Panel&) = default;
};

}  // namespace icelcd
