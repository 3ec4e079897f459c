#include "panel/chip.hpp"

#include <algorithm>

namespace icelcd::sim {
namespace {

/// A row of the KS0108B's table of display control instructions.
struct Instruction {
  std::uint8_t opcode;
  std::uint8_t operand_mask;

  [[nodiscard]] bool matches(std::uint8_t byte) const { return (byte & ~operand_mask) == opcode; }
  [[nodiscard]] int operand(std::uint8_t byte) const { return byte & operand_mask; }
};

constexpr Instruction display_on_off{0b0011'1110, 0b0000'0001};
constexpr Instruction set_column{0b0100'0000, 0b0011'1111};
constexpr Instruction set_page{0b1011'1000, 0b0000'0111};
constexpr Instruction set_start_line{0b1100'0000, 0b0011'1111};

constexpr std::uint8_t status_busy = 0b1000'0000;
constexpr std::uint8_t status_off = 0b0010'0000;
constexpr std::uint8_t status_reset = 0b0001'0000;

constexpr Time clock_period = std::chrono::microseconds{4};
constexpr Time shortest_clock_period = std::chrono::nanoseconds{2500};
constexpr Time longest_clock_period = std::chrono::microseconds{20};
/// At 250 kHz, the datasheet's 64 lines come 70 times a second.
constexpr int clocks_per_line = 56;

// The period of CL. A fixed BUSY time is taken for one clock, which gives the slowest CL.
Time line_period(std::optional<Time> busy_time) {
  const Time clock = busy_time.value_or(clock_period);
  return clocks_per_line * std::clamp(clock, shortest_clock_period, longest_clock_period);
}

// The datasheets give only the range of 1 to 3 clocks. An operation that waits for every second
// clock edge and then takes one clock covers it evenly. A module's chips share one clock.
Time end_of_clocked_operation(Time start) {
  constexpr Time slot = 2 * clock_period;
  const Time wait = (slot - start % slot) % slot;
  return start + wait + clock_period;
}

}  // namespace

// The generator's raw output is used because, unlike a distribution's, it is the same everywhere.
Chip::Chip(std::optional<Time> busy_time, std::mt19937& noise)
    : busy_time_(busy_time),
      page_(static_cast<int>(noise() % pages)),
      column_(static_cast<int>(noise() % columns)),
      output_latch_(static_cast<std::uint8_t>(noise())) {
  for (auto& page : ram_) {
    for (std::uint8_t& byte : page) {
      byte = static_cast<std::uint8_t>(noise());
    }
  }
}

void Chip::skip_reset(std::mt19937& noise) {
  in_reset_ = false;
  undefined_ = true;
  on_ = noise() % 2 != 0;
  stuck_busy_ = noise() % 2 != 0;
  start_line_ = static_cast<int>(noise() % lines);
}

void Chip::enter_reset() noexcept {
  in_reset_ = true;
  undefined_ = false;
  stuck_busy_ = false;
  on_ = false;
  said_on_ = false;
  start_line_ = 0;
}

void Chip::leave_reset(Time now) noexcept {
  in_reset_ = false;
  awake_at_ = now + wake_up_time;
}

Chip::State Chip::state(Time now) const noexcept {
  if (in_reset_) {
    return State::in_reset;
  }
  if (undefined_) {
    return State::undefined;
  }
  if (now < awake_at_) {
    return State::waking_up;
  }
  return now < busy_until_ ? State::busy : State::ready;
}

Time Chip::next_status_change(Time now) const noexcept {
  const auto if_ahead = [now](Time time) { return time > now ? time : Time::max(); };
  return std::min(if_ahead(busy_until_), if_ahead(says_on_from_));
}

std::uint8_t Chip::status(Time now) const noexcept {
  std::uint8_t flags = 0;
  if (now < busy_until_ || stuck_busy_) {
    flags |= status_busy;
  }
  if (!says_on(now)) {
    flags |= status_off;
  }
  if (in_reset_) {
    flags |= status_reset;
  }
  return flags;
}

bool Chip::is_instruction(std::uint8_t byte) noexcept {
  return display_on_off.matches(byte) || set_column.matches(byte) || set_page.matches(byte) ||
         set_start_line.matches(byte);
}

void Chip::execute(Time e_fell, std::uint8_t instruction) noexcept {
  if (display_on_off.matches(instruction)) {
    switch_display(e_fell, display_on_off.operand(instruction) != 0);
  } else if (set_column.matches(instruction)) {
    column_ = set_column.operand(instruction);
  } else if (set_page.matches(instruction)) {
    page_ = set_page.operand(instruction);
  } else if (set_start_line.matches(instruction)) {
    start_line_ = set_start_line.operand(instruction);
  }
  become_busy(e_fell);
}

void Chip::write_data(Time e_fell, std::uint8_t byte) noexcept {
  ram_[page_][column_] = byte | stuck_dots_[page_][column_];
  advance_column();
  become_busy(e_fell);
}

void Chip::refill_output_latch(Time e_fell) noexcept {
  output_latch_ = ram_[page_][column_];
  advance_column();
  become_busy(e_fell);
}

void Chip::flip_dot(int column, int line) noexcept {
  ram_[line / lines_per_page][column] ^= 1U << (line % lines_per_page);
}

void Chip::stick_dot(int column, int line) noexcept {
  stuck_dots_[line / lines_per_page][column] |= 1U << (line % lines_per_page);
}

bool Chip::ram_dot(int column, int line) const noexcept {
  const unsigned byte = ram_[line / lines_per_page][column];
  return ((byte >> (line % lines_per_page)) & 1U) != 0;
}

bool Chip::glass_dot(int column, int row) const noexcept {
  return on_ && ram_dot(column, (row + start_line_) % lines);
}

// KS0108B: the on/off flip-flop is synchronised by CL, which a module's chips share.
void Chip::switch_display(Time e_fell, bool on) noexcept {
  const Time period = line_period(busy_time_);
  said_on_ = says_on(e_fell);
  says_on_from_ = e_fell - e_fell % period + period;
  on_ = on;
}

bool Chip::says_on(Time now) const noexcept {
  return now < says_on_from_ ? said_on_ : on_;
}

// The column wraps on the same page: the page register has no count function.
void Chip::advance_column() noexcept {
  column_ = (column_ + 1) % columns;
}

void Chip::become_busy(Time e_fell) noexcept {
  busy_until_ = busy_time_ ? e_fell + *busy_time_ : end_of_clocked_operation(e_fell);
}

}  // namespace icelcd::sim
