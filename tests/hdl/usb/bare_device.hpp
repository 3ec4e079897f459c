#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <random>

#include "usb/port.hpp"

class Vusb_device;  // NOLINT(readability-identifier-naming): Verilator's name.
class VerilatedContext;

namespace icelcd::test {

/// Where the edge of 24 MHz falls against the nearest edge of 48 MHz. On a chip that depends on
/// placement, and it decides in which clock a signal from the other domain is first seen.
enum class ClockPhase {
  together,
  earlier,
  later,
  wandering,  ///< Any of these at each edge, as when a synchroniser may settle either way.
};

/// usb_device in its pads' registers, with its OUT stream fed back to its IN stream.
class BareDevice final : public sim::usb::Port {
 public:
  BareDevice(ClockPhase phase, int seed);
  ~BareDevice() override;

  [[nodiscard]] sim::Time now() const override { return now_; }
  [[nodiscard]] sim::usb::Lines lines() const override;
  [[nodiscard]] bool device_drives() const override { return device_lines_.has_value(); }
  void drive(std::optional<sim::usb::Lines> lines) override { host_lines_ = lines; }
  void run_until(sim::Time time) override;
  void run_until_change(sim::Time deadline) override;

 private:
  [[nodiscard]] sim::Time next_edge() const;
  void clock();
  void fast_edge();
  void slow_edge();
  void feed_back();

  ClockPhase phase_;
  std::mt19937 random_;
  std::unique_ptr<VerilatedContext> context_;
  std::unique_ptr<Vusb_device> core_;
  sim::Time now_{};
  std::int64_t clocks_ = 0;
  std::optional<sim::usb::Lines> host_lines_;
  std::optional<sim::usb::Lines> device_lines_;
};

}  // namespace icelcd::test
