#pragma once

#include <chrono>
#include <cstdint>

namespace icelcd {

/// One pulse of E on the panel's bus. The bridge keeps the datasheet's timing for any of them.
struct BusCycle {
  enum class Kind { instruction, write_data, read_status, read_data };

  Kind kind = Kind::read_status;
  std::uint8_t select = 0;  ///< The levels of the select lines; bit 0 is CS1.
  std::uint8_t data = 0;    ///< What to write.
  /// Poll the selected chip until it is ready. Without this, or with write-only wiring, the cycle
  /// waits for the longest legal BUSY, 60 µs; a status read then does not wait at all.
  bool poll = false;

  [[nodiscard]] bool is_read() const noexcept {
    return kind == Kind::read_status || kind == Kind::read_data;
  }
};

struct BusResult {
  bool made = false;      ///< False if the poll timed out.
  std::uint8_t data = 0;  ///< What was read.
  /// From the last cycle that made a chip busy until this one could begin, in steps of 250 ns and
  /// up to 63.5 µs. With a poll, that measures BUSY.
  std::chrono::nanoseconds waited{};
};

/// The KS0108's instruction bytes and status bits.
namespace ks0108 {

inline constexpr std::uint8_t display_off = 0x3E;
inline constexpr std::uint8_t display_on = 0x3F;
inline constexpr std::uint8_t set_column = 0x40;      ///< Plus 0 to 63.
inline constexpr std::uint8_t set_page = 0xB8;        ///< Plus 0 to 7.
inline constexpr std::uint8_t set_start_line = 0xC0;  ///< Plus 0 to 63.

inline constexpr std::uint8_t status_busy = 0x80;
inline constexpr std::uint8_t status_off = 0x20;
inline constexpr std::uint8_t status_in_reset = 0x10;

}  // namespace ks0108

}  // namespace icelcd
