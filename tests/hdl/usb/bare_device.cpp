#include "hdl/usb/bare_device.hpp"

#include <Vusb_device.h>
#include <verilated.h>

#include <algorithm>

namespace icelcd::test {
namespace {

using sim::Time;
using sim::usb::Lines;
using Clocks = std::chrono::duration<std::int64_t, std::ratio<1, 48'000'000>>;

constexpr int reset_clocks = 16;

std::unique_ptr<VerilatedContext> context_with_random_registers(int seed) {
  auto context = std::make_unique<VerilatedContext>();
  context->threads(1);
  context->randReset(2);
  context->randSeed(seed);
  return context;
}

}  // namespace

BareDevice::BareDevice(ClockPhase phase, int seed)
    : phase_(phase),
      random_(seed),
      context_(context_with_random_registers(seed)),
      core_(std::make_unique<Vusb_device>(context_.get())) {
  core_->out_forget_toggle_i = 0;
  core_->rst_i = 1;
  while (clocks_ < reset_clocks) {
    clock();
  }
  core_->rst_i = 0;
}

BareDevice::~BareDevice() = default;

Lines BareDevice::lines() const {
  return host_lines_.value_or(device_lines_.value_or(Lines{.dp = core_->pull_up_o != 0}));
}

void BareDevice::run_until(Time time) {
  while (now_ < time) {
    run_until_change(time);
  }
}

void BareDevice::run_until_change(Time deadline) {
  while (next_edge() <= deadline) {
    const std::optional<Lines> driven_before = device_lines_;
    const CData pull_up_before = core_->pull_up_o;
    clock();
    if (device_lines_ != driven_before || core_->pull_up_o != pull_up_before) {
      return;
    }
  }
  now_ = std::max(now_, deadline);
}

Time BareDevice::next_edge() const {
  return std::chrono::duration_cast<Time>(Clocks(clocks_ + 1));
}

void BareDevice::clock() {
  now_ = next_edge();
  ++clocks_;
  core_->clk48_i = 0;
  core_->clk_i = 0;
  core_->eval();
  if (clocks_ % 2 != 0) {
    fast_edge();
    return;
  }

  feed_back();
  const ClockPhase phase =
      phase_ == ClockPhase::wandering ? static_cast<ClockPhase>(random_() % 3) : phase_;
  if (phase == ClockPhase::earlier) {
    slow_edge();
  }
  if (phase == ClockPhase::together) {
    core_->clk_i = 1;
  }
  fast_edge();
  if (phase == ClockPhase::later) {
    slow_edge();
  }
}

void BareDevice::fast_edge() {
  const Lines sampled = lines();
  const Lines sent{.dp = core_->dp_o != 0, .dm = core_->dm_o != 0};
  device_lines_ = core_->drive_o != 0 ? std::optional(sent) : std::nullopt;
  core_->clk48_i = 1;
  core_->eval();
  core_->dp_i = static_cast<CData>(sampled.dp);
  core_->dm_i = static_cast<CData>(sampled.dm);
}

void BareDevice::slow_edge() {
  core_->clk_i = 1;
  core_->eval();
}

// Slower than USB, so that bytes are written while IN packets go out.
void BareDevice::feed_back() {
  core_->out_ready_i = static_cast<CData>(core_->out_valid_o != 0 && random_() % 32 == 0);
  core_->in_valid_i = core_->out_ready_i;
  core_->in_data_i = core_->out_data_o;
}

}  // namespace icelcd::test
