#pragma once

#include <cstdint>
#include <optional>

#include "icelcd/sim/simulator.hpp"
#include "panel/circuit.hpp"
#include "panel/vcd_writer.hpp"
#include "rig/fault_timer.hpp"
#include "usb/port.hpp"
#include "verilog/duty_meter.hpp"
#include "verilog/padded_bridge.hpp"

namespace icelcd::sim {

/// The FPGA, its clock and its LCD circuit: all that is at the far end of the USB cable.
class Board final : public usb::Port {
 public:
  explicit Board(const SimulatorOptions& options);

  [[nodiscard]] Time now() const override { return now_; }
  [[nodiscard]] usb::Lines lines() const override { return lines_; }
  [[nodiscard]] bool device_drives() const override { return plugged_ && usb_pins_.drives; }
  void drive(std::optional<usb::Lines> lines) override;
  void run_until(Time time) override;
  void run_until_change(Time deadline) override;

  /// The cable also powers the board, so plugging it in again starts the bridge afresh.
  void set_plugged(bool plugged);
  [[nodiscard]] bool plugged() const noexcept { return plugged_; }
  /// How often it has been given power, which tells one life of the bridge from the next.
  [[nodiscard]] int power_ups() const noexcept { return power_ups_; }

  void inject(const Fault& fault);
  [[nodiscard]] FaultTimer& fault_timer() noexcept { return fault_timer_; }

  /// Up to date as of now().
  [[nodiscard]] const Circuit& circuit();
  [[nodiscard]] double backlight() const { return backlight_.duty(now_); }
  [[nodiscard]] bool led() const noexcept { return bridge_ && bridge_->led(); }
  /// A real board would now start its bootloader. This one has none, and runs on.
  [[nodiscard]] bool asks_for_reboot() const noexcept {
    return bridge_ && bridge_->asks_for_reboot();
  }
  void finish_traces();

 private:
  [[nodiscard]] Time next_edge() const;
  /// Returns whether any fault began or ended.
  bool run_timed_faults();
  /// Returns whether the bridge's USB pins changed.
  bool clock();
  void update_lcd_pins();
  void settle_lines();

  std::uint32_t seed_;
  std::optional<Bitstream> bitstream_;
  Circuit circuit_;
  std::optional<PaddedBridge> bridge_;  ///< Empty without power.
  std::optional<VcdWriter> usb_trace_;
  DutyMeter backlight_;
  FaultTimer fault_timer_;

  Time now_{};
  std::int64_t clocks_ = 0;
  bool plugged_ = true;
  int power_ups_ = 1;
  Time plugged_again_at_ = Time::max();
  std::optional<usb::Lines> host_lines_;
  PaddedBridge::UsbPins usb_pins_;
  usb::Lines lines_;
  FpgaPins lcd_pins_;
};

}  // namespace icelcd::sim
