#pragma once

#include <chrono>
#include <cstdint>

#include "panel/panel_model.hpp"

namespace icelcd::test {

/// The shape of one pulse of E. The defaults keep every limit with room to spare.
struct Pulse {
  sim::Time address_setup = std::chrono::nanoseconds{200};
  sim::Time e_high = std::chrono::nanoseconds{600};
  sim::Time data_setup = std::chrono::nanoseconds{300};
};

/// Works a panel's connector as a microprocessor would. A test may also set `pins` and hold() them.
struct PanelBench {
  /// Leaves the chips in their power-up reset, with CS1 high.
  explicit PanelBench(const sim::PanelOptions& options = {}) : panel(options, violations) {}

  /// Applies `pins` now, and lets time pass.
  void hold(sim::Time span) {
    panel.set_pins(now, pins);
    now += span;
    panel.advance(now);
  }

  /// Ends the reset, waits for the chips and addresses the first byte of the selected ones.
  void wake_up() {
    hold(std::chrono::microseconds{2});
    pins.rst_n = true;
    hold(std::chrono::milliseconds{10});
    go_to(0, 0);
  }

  /// Returns at the moment at which E rises.
  void raise_e(bool rs, bool rw, sim::Time address_setup = Pulse{}.address_setup) {
    pins.rs = rs;
    pins.rw = rw;
    if (rw) {
      pins.db_drive = sim::DataDrive::released;
    }
    hold(address_setup);
    pins.e = true;
    e_rose = now;
    hold({});
  }

  /// Holds E high for `span` more, and returns at the moment at which it falls.
  void lower_e_after(sim::Time span) {
    hold(span);
    pins.e = false;
    e_fell = now;
    hold({});
  }

  /// Returns at the moment at which E falls.
  void pulse_write(bool rs, std::uint8_t byte, const Pulse& pulse = {}) {
    raise_e(rs, false, pulse.address_setup);
    hold(pulse.e_high - pulse.data_setup);
    pins.db = byte;
    pins.db_drive = sim::DataDrive::valid;
    lower_e_after(pulse.data_setup);
  }

  /// Returns at the moment at which E falls.
  std::uint8_t pulse_read(bool rs, const Pulse& pulse = {}) {
    raise_e(rs, true, pulse.address_setup);
    lower_e_after(pulse.e_high);
    return panel.db();
  }

  /// Outlasts the nominal BUSY time.
  void rest() { hold(std::chrono::microseconds{12}); }

  void instruct(std::uint8_t instruction) {
    pulse_write(false, instruction);
    rest();
  }

  void write(std::uint8_t byte) {
    pulse_write(true, byte);
    rest();
  }

  std::uint8_t read() {
    const std::uint8_t byte = pulse_read(true);
    rest();
    return byte;
  }

  std::uint8_t status() {
    const std::uint8_t byte = pulse_read(false);
    rest();
    return byte;
  }

  /// Waits for the longest lag of on/off at the nominal clock.
  std::uint8_t settled_status() {
    hold(std::chrono::microseconds{224});
    return status();
  }

  void go_to(int page, int column) {
    instruct(static_cast<std::uint8_t>(0xB8 + page));
    instruct(static_cast<std::uint8_t>(0x40 + column));
  }

  /// `x` counts across the whole module.
  [[nodiscard]] int ram_byte(int page, int x) const {
    const Frame ram = panel.ram();
    return ram.bytes()[page * ram.width() + x];
  }

  sim::ViolationLog violations;
  sim::PanelModel panel;
  sim::ConnectorPins pins{.cs = 0b01};
  sim::Time now{};
  sim::Time e_rose{};
  sim::Time e_fell{};
};

}  // namespace icelcd::test
