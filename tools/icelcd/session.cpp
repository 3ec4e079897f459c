#include "session.hpp"

#include <utility>

#include "system/interrupt.hpp"
#include "system/output.hpp"

namespace icelcd::cli {
namespace {

/// Reports a failure instead of throwing it, so that the next step is still taken.
template <typename Step>
bool attempt(Step step) {
  try {
    step();
    return true;
  } catch (const Error& error) {
    complain(error.what());
    return false;
  }
}

std::optional<Frame> next_frame(const FrameSource& source, Display& display) {
  try {
    throw_if_interrupted();
    return source();
  } catch (...) {
    display.wait_until_shown();
    throw;
  }
}

}  // namespace

Session::Session(Options options) : options_(std::move(options)) {
  if (options_.sim) {
    simulation_.emplace(options_);
  }
}

std::vector<DeviceInfo> Session::devices() {
  std::vector<DeviceInfo> devices =
      simulation_ ? std::vector{simulation_->simulator().device_info()} : list_devices();
  if (const std::string& id = options_.device; !id.empty()) {
    std::erase_if(devices, [&id](const DeviceInfo& device) {
      return device.port != id && device.serial_number != id;
    });
  }
  return devices;
}

std::unique_ptr<Transport> Session::connect() {
  if (!simulation_) {
    defer_interrupts();
    return open_usb(options_.device);
  }
  if (devices().empty()) {
    throw Error(ErrorCode::no_device,
                "the simulated bridge is not '" + options_.device + "'; leave out --device");
  }
  return simulation_->simulator().connect();
}

Display Session::open_display() {
  Display display(connect(), panel());
  display_opened_ = true;
  return display;
}

void Session::play(const FrameSource& source) {
  Display display = open_display();
  while (const std::optional<Frame> frame = next_frame(source, display)) {
    display.show(*frame);
    if (simulation_ && view_.can_move()) {
      display.wait_until_shown();
      draw_glass(Motion::moving);
    }
  }
  display.wait_until_shown();
}

bool Session::finish() {
  if (!simulation_ || !simulation_->started()) {
    return true;
  }
  bool ok = attempt([this] { simulation_->linger(); });
  ok &= attempt([this] { simulation_->save_snapshot(); });
  ok &= attempt([this] { simulation_->simulator().finish_traces(); });
  if (display_opened_) {
    ok &= attempt([this] { draw_glass(Motion::still); });
  }
  simulation_->report_violations();
  return ok && simulation_->violations().empty();
}

void Session::draw_glass(Motion motion) {
  const sim::Simulator& simulator = simulation_->simulator();
  view_.draw(simulator.glass(), simulator.backlight(), motion);
}

}  // namespace icelcd::cli
