#include "icelcd/display.hpp"

#include <string>
#include <utility>

#include "common/check_range.hpp"
#include "common/size_text.hpp"
#include "display/player.hpp"
#include "icelcd/device.hpp"

namespace icelcd {
namespace {

void check_size(const Frame& frame, const Panel& panel) {
  if (frame.width() != panel.width || frame.height() != panel.height) {
    throw Error(ErrorCode::wrong_frame_size,
                "the frame is " + size_text(frame.width(), frame.height()) + " but the panel is " +
                    size_text(panel.width, panel.height) + "; start from blank_frame()");
  }
}

void check_hold(std::chrono::nanoseconds hold) {
  if (hold < Display::min_hold || hold > Display::max_hold) {
    throw Error(ErrorCode::invalid_argument,
                "a frame's hold is " + std::to_string(hold.count()) + " ns; give 1 us to 1 hour");
  }
}

Error not_answering(const Panel& panel, std::uint8_t silent_chips) {
  std::string chips;
  for (std::size_t number = 0; number < panel.chips.size(); ++number) {
    if ((silent_chips >> number & 1) != 0) {
      chips.append(chips.empty() ? "chip " : " and chip ").append(std::to_string(number));
    }
  }
  return {ErrorCode::panel_not_answering,
          "the panel does not answer: " + chips +
              " stayed busy; check its power and wiring with 'icelcd doctor'"};
}

// A panel that has just been plugged in again may be silent until the bridge has reset it.
std::uint8_t chips_that_stay_silent(Conversation& conversation, Status status) {
  constexpr std::chrono::milliseconds healing_time{100};
  constexpr std::chrono::milliseconds between_looks{10};
  for (auto waited = std::chrono::milliseconds::zero();
       status.silent_chips != 0 && waited < healing_time; waited += between_looks) {
    conversation.transport().sleep(between_looks);
    status = conversation.status();
  }
  return status.silent_chips;
}

Transport& checked(const std::unique_ptr<Transport>& transport) {
  if (!transport) {
    throw Error(ErrorCode::invalid_argument, "the transport is null; get one from open_usb()");
  }
  return *transport;
}

}  // namespace

struct Display::Parts {
  Parts(std::unique_ptr<Transport> link, PanelChoice chosen)
      : transport(std::move(link)), choice(std::move(chosen)), player(checked(transport), choice) {}

  std::unique_ptr<Transport> transport;
  PanelChoice choice;
  Player player;
};

Player& player_of(Display& display) {
  return display.parts_->player;
}

Display Display::open(const std::optional<Panel>& panel, std::string_view device) {
  return Display(open_usb(device), panel);
}

Display Display::open(const Panel& panel, std::string_view device) {
  return open(std::optional(panel), device);
}

Display Display::with_choice(std::unique_ptr<Transport> transport, const PanelChoice& choice) {
  Display display;
  display.parts_ = std::make_unique<Parts>(std::move(transport), choice);
  return display;
}

Display::Display(std::unique_ptr<Transport> transport, const std::optional<Panel>& panel) {
  PanelChoice choice = choose_panel(checked(transport), panel);
  parts_ = std::make_unique<Parts>(std::move(transport), std::move(choice));
}

Display::Display(std::unique_ptr<Transport> transport, const Panel& panel)
    : Display(std::move(transport), std::optional(panel)) {}

Display::Display() = default;
Display::Display(Display&& other) noexcept = default;
Display& Display::operator=(Display&& other) noexcept = default;
Display::~Display() = default;

const Panel& Display::panel() const noexcept {
  return parts_->player.panel();
}

const PanelChoice& Display::choice() const noexcept {
  return parts_->choice;
}

Frame Display::blank_frame() const {
  return {panel().width, panel().height};
}

void Display::show(const Frame& frame) {
  check_size(frame, panel());
  parts_->player.show(frame);
}

void Display::show(const Frame& frame, std::chrono::nanoseconds hold) {
  check_size(frame, panel());
  check_hold(hold);
  parts_->player.show_timed(frame, hold);
}

void Display::show_latest(const Frame& frame) {
  check_size(frame, panel());
  parts_->player.show_latest(frame);
}

void Display::show_loop(std::span<const TimedFrame> frames) {
  if (frames.empty()) {
    throw Error(ErrorCode::invalid_argument, "the loop is empty; give it a frame at least");
  }
  for (const TimedFrame& timed : frames) {
    check_size(timed.frame, panel());
    check_hold(timed.hold);
  }
  parts_->player.show_loop(frames);
}

std::size_t Display::loop_capacity() {
  return parts_->player.loop_capacity();
}

void Display::skip_ahead() {
  parts_->player.skip_ahead();
}

void Display::wait_until_shown() {
  wait_until_shown(std::chrono::nanoseconds::max());
}

bool Display::wait_until_shown(std::chrono::nanoseconds limit) {
  Conversation& conversation = parts_->player.conversation();
  const std::optional<Status> status = conversation.wait_until_idle(limit);
  if (!status) {
    return false;
  }
  if (const std::uint8_t silent = chips_that_stay_silent(conversation, *status); silent != 0) {
    throw not_answering(panel(), silent);
  }
  return true;
}

void Display::set_on(bool on) {
  parts_->player.set_on(on);
}

void Display::set_start_line(int line) {
  check_range("the start line", line, protocol::chip_rows - 1);
  parts_->player.set_start_line(line);
}

void Display::set_backlight(int level) {
  icelcd::set_backlight(parts_->player.conversation().transport(), level);
}

Status Display::status() {
  return parts_->player.conversation().status();
}

std::vector<BusResult> Display::run_bus_cycles(std::span<const BusCycle> cycles) {
  for (const BusCycle& cycle : cycles) {
    check_range("a bus cycle's select code", cycle.select, protocol::max_select_code);
  }
  return parts_->player.run_cycles(cycles);
}

}  // namespace icelcd
