#include "panel/st7920.hpp"

#include <utility>

namespace icelcd::sim {
namespace {

constexpr Time shortest_e_cycle = std::chrono::nanoseconds(1200);
constexpr Time execution_time = std::chrono::microseconds(72);
constexpr std::uint8_t parallel_mode_line = 0b0001;

// An instruction is known by its highest bit that is set.
constexpr std::uint8_t set_display_address = 0x80;
constexpr std::uint8_t set_glyph_address = 0x40;  // Among the extended ones, the scroll position.
constexpr std::uint8_t function_set = 0x20;
constexpr std::uint8_t function_extended = 0x04;

constexpr std::uint8_t busy_flag = 0x80;
constexpr std::uint8_t address_mask = 0x7F;

}  // namespace

std::optional<std::uint8_t> St7920::set_pins(Time now, const ConnectorPins& pins) {
  const ConnectorPins before = std::exchange(pins_, pins);
  if (pins.e && !before.e) {
    const bool too_soon = e_rose_ && now - *e_rose_ < shortest_e_cycle;
    heeds_cycle_ = (pins.cs & parallel_mode_line) != 0 && !too_soon;
    e_rose_ = now;
  }
  if (!pins.rst_n) {
    heeds_cycle_ = false;
    extended_instructions_ = false;
    address_ = 0;
  }
  if (heeds_cycle_ && before.e && !pins.e) {
    take_access(now, before);
  }
  if (!heeds_cycle_ || !pins.e || !pins.rw) {
    return std::nullopt;
  }
  const std::uint8_t status = (now < busy_until_ ? busy_flag : 0) | (address_ & address_mask);
  return pins.rs ? 0 : status;
}

void St7920::take_access(Time now, const ConnectorPins& pins) {
  if ((pins.rw && !pins.rs) || now < busy_until_) {
    return;
  }
  busy_until_ = now + execution_time;
  if (pins.rs) {
    ++address_;
  } else {
    execute(pins.db);
  }
}

void St7920::execute(std::uint8_t instruction) {
  if (instruction >= set_display_address) {
    address_ = instruction - set_display_address;
  } else if (instruction >= set_glyph_address) {
    address_ = extended_instructions_ ? address_ : instruction - set_glyph_address;
  } else if (instruction >= function_set) {
    extended_instructions_ = (instruction & function_extended) != 0;
  }
}

}  // namespace icelcd::sim
