#pragma once

#include <cstdint>
#include <optional>

#include "icelcd/sim/time.hpp"
#include "panel/connector.hpp"

namespace icelcd::sim {

/// As much of an ST7920 as its status byte shows, from its datasheet V4.0. Its modules have header
/// B, but with PSB on the pin of CS1. It has no picture here.
class St7920 {
 public:
  /// Returns what it drives onto the data lines from now on.
  [[nodiscard]] std::optional<std::uint8_t> set_pins(Time now, const ConnectorPins& pins);

 private:
  void take_access(Time now, const ConnectorPins& pins);
  void execute(std::uint8_t instruction);

  ConnectorPins pins_;
  std::optional<Time> e_rose_;
  bool heeds_cycle_ = false;
  Time busy_until_{};
  bool extended_instructions_ = false;
  std::uint8_t address_ = 0;
};

}  // namespace icelcd::sim
