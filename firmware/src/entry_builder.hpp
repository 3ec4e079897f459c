#pragma once

// The words in which a table of control replies is written.

#include <cstdint>
#include <utility>

#include "firmware/request_table.hpp"

namespace icelcd::firmware {

// Table 9-2 of USB 2.0.
inline constexpr std::uint8_t to_device = 0x00;
inline constexpr std::uint8_t to_interface = 0x01;
inline constexpr std::uint8_t to_endpoint = 0x02;
inline constexpr std::uint8_t from_device = 0x80;
inline constexpr std::uint8_t from_interface = 0x81;
inline constexpr std::uint8_t from_endpoint = 0x82;
inline constexpr std::uint8_t vendor = 0x40;

constexpr Pattern exactly(std::uint16_t value) {
  constexpr std::uint16_t every_bit = 0xFFFF;
  return {.value = value, .mask = every_bit};
}

constexpr Pattern with_bit(int bit) {
  const auto mask = static_cast<std::uint16_t>(1U << bit);
  return {.value = mask, .mask = mask};
}

inline constexpr Pattern configured = with_bit(state_bit::configured);

/// An entry in the making. wValue and wIndex must be zero unless it says otherwise.
class On {
 public:
  On(std::uint8_t type, std::uint8_t code)
      : entry_{exactly(type), exactly(code), exactly(0), exactly(0)} {}

  On& value(Pattern pattern) { return match(entry_.value, pattern); }
  On& index(Pattern pattern) { return match(entry_.index, pattern); }
  On& when(Pattern pattern) { return match(entry_.state, pattern); }

  Entry reply(Bytes bytes) { return act(Action::none, std::move(bytes)); }
  /// The request brings data, and the action gets the byte at that offset.
  Entry take_byte(std::uint8_t offset, Action action) { return act(action, {offset}); }
  Entry act(Action action, Bytes bytes = {}) {
    entry_.action = action;
    entry_.reply = std::move(bytes);
    return entry_;
  }

 private:
  On& match(Pattern& field, Pattern pattern) {
    field = pattern;
    return *this;
  }

  Entry entry_;
};

}  // namespace icelcd::firmware
