#include "session/session.hpp"

#include <algorithm>
#include <utility>

#include "system/interrupt.hpp"
#include "system/output.hpp"

namespace icelcd::cli {
namespace {

// The bridge may hold minutes of timed frames, which Ctrl-C must not have to sit through.
void wait_unless_interrupted(Display& display) {
  constexpr std::chrono::milliseconds slice{20};
  while (!interrupted()) {
    if (display.wait_until_shown(slice)) {
      return;
    }
  }
  display.skip_ahead();
}

std::optional<Frame> next_frame(const FrameSource& source, Display& display) {
  try {
    throw_if_interrupted();
    return source();
  } catch (...) {
    wait_unless_interrupted(display);
    throw;
  }
}

}  // namespace

Session::Session(Options options) : options_(std::move(options)), panel_(options_.panel) {
  if (options_.sim) {
    simulation_.emplace(options_);
  }
}

const Panel& Session::panel() {
  if (!panel_) {
    enquiry_ = enquire();
    panel_ = enquiry_->choice.panel;
  }
  return *panel_;
}

Session::Enquiry Session::enquire() {
  Enquiry enquiry{
      .transport = nullptr, .choice = {options_.panel_or_default()}, .failure = nullptr};
  try {
    enquiry.transport = connect();
    enquiry.choice = choose_panel(*enquiry.transport);
  } catch (const Error&) {
    enquiry.failure = std::current_exception();
  }
  return enquiry;
}

PanelChoice Session::choose_panel(Transport& transport, Surveying surveying) const {
  PanelChoice choice = icelcd::choose_panel(transport, panel_, surveying);
  choice.panel.pace = options_.pace.value_or(choice.panel.pace);
  if (!choice.warning.empty()) {
    complain_once(choice.warning);
  }
  return choice;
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
  return simulation_->connect();
}

Display& Session::open_display() {
  close_display();
  Enquiry enquiry = enquiry_ ? std::move(*enquiry_) : enquire();
  enquiry_.reset();
  if (enquiry.failure) {
    std::rethrow_exception(enquiry.failure);
  }
  panel_ = panel_.value_or(enquiry.choice.panel);
  Transport& transport = *enquiry.transport;
  Display& display =
      display_.emplace(Display::with_choice(std::move(enquiry.transport), enquiry.choice));
  if (enquiry.choice.warning.empty()) {
    health_.emplace(transport);
  }
  draw_glass_at_end();
  if (simulation_) {
    simulation_->show_live(simulation_->simulator().glass());
  }
  return display;
}

void Session::close_display() {
  if (health_) {
    health_->look();
  }
  health_.reset();
  display_.reset();
}

void Session::draw_glass_at_end() noexcept {
  glass_changed_ = true;
  if (simulation_ && view_.can_move()) {
    simulation_->expect_watcher();
  }
}

void Session::play(const FrameSource& source, const Pacing& pacing) {
  Display& display = open_display();
  auto due = std::chrono::steady_clock::now();
  const FrameSource paced_source = [&] {
    // Only the PC knows which frame is the newest when the time comes, so it keeps this time.
    if (pacing.latest && pacing.period) {
      sleep_until(due);
      due = std::max(due + *pacing.period, std::chrono::steady_clock::now());
    }
    return source();
  };

  while (const std::optional<Frame> frame = next_frame(paced_source, display)) {
    if (pacing.latest) {
      display.show_latest(*frame);
    } else if (pacing.period) {
      display.show(*frame, *pacing.period);
    } else {
      display.show(*frame);
    }
    follow(display);
  }
  wait_unless_interrupted(display);
}

void Session::follow(Display& display) {
  if (health_) {
    health_->look_now_and_then();
  }
  if (simulation_ && simulation_->is_watched()) {
    wait_unless_interrupted(display);
    show_glass();
  }
}

void Session::keep_watch(Display& display) {
  if (interrupted()) {
    display.skip_ahead();
    throw Interrupted();
  }
  if (health_) {
    health_->look_now_and_then();
  }
  if (simulation_) {
    show_glass();
  }
}

void Session::expect_grey() {
  plays_grey_ = true;
  if (simulation_ && (view_.is_on_terminal() || simulation_->saves_shades())) {
    simulation_->wait_for_glass();
  }
}

Complaints Session::finish() {
  close_display();
  const bool has_only_asked = std::exchange(enquiry_, std::nullopt).has_value();
  Complaints complaints;
  if (!simulation_ || !simulation_->started() || has_only_asked) {
    return complaints;
  }
  const auto attempt = [&complaints](const auto& step) {
    try {
      step();
    } catch (const Error& error) {
      complaints.emplace_back(error.what());
    }
  };

  // Grey is drawn once, when the glass has blended its sub-frames.
  const auto redraw = [this] {
    if (glass_changed_ && !plays_grey_) {
      show_glass();
    }
  };

  attempt([&] { simulation_->linger(redraw); });
  attempt([&] { simulation_->finish_live_file(); });
  attempt([&] { simulation_->save_snapshot(); });
  attempt([&] { simulation_->simulator().finish_traces(); });
  if (glass_changed_) {
    attempt([&] { draw_glass(simulation_->appearance(), Motion::still); });
  }
  attempt([&] { simulation_->list_violations(complaints); });
  return complaints;
}

void Session::show_glass() {
  const Frame glass = simulation_->simulator().glass();
  simulation_->show_live(glass);
  if (view_.can_move()) {
    draw_glass(sim::Shades(glass), Motion::moving);
  }
}

void Session::draw_glass(const sim::Shades& glass, Motion motion) {
  view_.draw(glass, simulation_->simulator().backlight(), motion);
}

}  // namespace icelcd::cli
