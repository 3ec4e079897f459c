#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <optional>
#include <random>

#include "icelcd/sim/time.hpp"

namespace icelcd::sim {

/// The registers, RAM and BUSY flag of one KS0108B. It knows nothing of pins.
class Chip {
 public:
  static constexpr int columns = 64;
  static constexpr int lines = 64;

  /// An assumption. The datasheet has no figure, but drivers in the field find that the reset flag
  /// clears before the chip takes commands.
  static constexpr Time wake_up_time = std::chrono::milliseconds{10};

  /// In any state but `ready`, the chip loses every access other than a status read.
  enum class State { ready, busy, in_reset, waking_up, undefined };

  /// Powers up in reset, with noise in the RAM, the address and the output latch.
  /// Without a `busy_time`, BUSY lasts 1 to 3 clocks of 250 kHz, as the clock's phase decides.
  Chip(std::optional<Time> busy_time, std::mt19937& noise);

  /// For a chip that has come up with no reset, of which the datasheet promises nothing. It is on
  /// or off at any start line, and may say that it is busy for ever.
  void skip_reset(std::mt19937& noise);
  void enter_reset() noexcept;
  void leave_reset(Time now) noexcept;

  [[nodiscard]] State state(Time now) const noexcept;
  [[nodiscard]] Time busy_until() const noexcept { return busy_until_; }
  /// When the status next changes by itself; Time::max() if it will not.
  [[nodiscard]] Time next_status_change(Time now) const noexcept;

  /// What the chip puts on the bus in a status read, and in a data read.
  [[nodiscard]] std::uint8_t status(Time now) const noexcept;
  [[nodiscard]] std::uint8_t output_latch() const noexcept { return output_latch_; }

  [[nodiscard]] static bool is_instruction(std::uint8_t byte) noexcept;

  /// The three internal operations. Each makes the chip busy from the moment at which E fell.
  void execute(Time e_fell, std::uint8_t instruction) noexcept;
  void write_data(Time e_fell, std::uint8_t byte) noexcept;
  void refill_output_latch(Time e_fell) noexcept;

  void flip_dot(int column, int line) noexcept;
  /// From now on, every write sets it.
  void stick_dot(int column, int line) noexcept;

  [[nodiscard]] bool is_on() const noexcept { return on_; }
  [[nodiscard]] int start_line() const noexcept { return start_line_; }
  [[nodiscard]] bool ram_dot(int column, int line) const noexcept;
  /// The dot as the glass shows it, with on/off and the start line applied.
  [[nodiscard]] bool glass_dot(int column, int row) const noexcept;

 private:
  static constexpr int lines_per_page = 8;
  static constexpr int pages = lines / lines_per_page;

  void switch_display(Time e_fell, bool on) noexcept;
  [[nodiscard]] bool says_on(Time now) const noexcept;
  void advance_column() noexcept;
  void become_busy(Time e_fell) noexcept;

  std::optional<Time> busy_time_;
  std::array<std::array<std::uint8_t, columns>, pages> ram_{};
  std::array<std::array<std::uint8_t, columns>, pages> stuck_dots_{};
  int page_;
  int column_;
  std::uint8_t output_latch_;
  int start_line_ = 0;
  bool on_ = false;
  bool said_on_ = false;  ///< What the status gives until `says_on_from_`.
  Time says_on_from_{};
  bool in_reset_ = true;
  bool undefined_ = false;
  bool stuck_busy_ = false;
  Time awake_at_{};
  Time busy_until_{};
};

}  // namespace icelcd::sim
