#include "icelcd/display.hpp"

#include <algorithm>
#include <string>

#include "common/check_range.hpp"
#include "common/size_text.hpp"
#include "display/player.hpp"
#include "icelcd/device.hpp"
#include "protocol/batch.hpp"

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
              " stayed busy; check its power and wiring, and that it is a " + panel.name};
}

BusResult decode_result(std::uint8_t data, std::uint8_t ticks) {
  if (ticks == protocol::result::not_made) {
    return {};
  }
  const std::chrono::nanoseconds microsecond = std::chrono::microseconds(1);
  return {
      .made = true, .data = data, .waited = microsecond * ticks / protocol::result::ticks_per_us};
}

}  // namespace

Display Display::open(const Panel& panel, std::string_view device) {
  return Display(open_usb(device), panel);
}

Display::Display(std::unique_ptr<Transport> transport, const Panel& panel)
    : player_(std::make_unique<Player>(std::move(transport), panel)) {}

Display::Display(Display&& other) noexcept = default;
Display& Display::operator=(Display&& other) noexcept = default;
Display::~Display() = default;

const Panel& Display::panel() const noexcept {
  return player_->panel();
}

Frame Display::blank_frame() const {
  return {panel().width, panel().height};
}

void Display::show(const Frame& frame) {
  check_size(frame, panel());
  player_->show(frame);
}

void Display::show(const Frame& frame, std::chrono::nanoseconds hold) {
  check_size(frame, panel());
  check_hold(hold);
  player_->show_timed(frame, hold);
}

void Display::show_latest(const Frame& frame) {
  check_size(frame, panel());
  player_->show_latest(frame);
}

void Display::show_loop(std::span<const TimedFrame> frames) {
  if (frames.empty()) {
    throw Error(ErrorCode::invalid_argument, "the loop is empty; give it a frame at least");
  }
  for (const TimedFrame& timed : frames) {
    check_size(timed.frame, panel());
    check_hold(timed.hold);
  }
  player_->show_loop(frames);
}

std::size_t Display::loop_capacity() {
  return player_->loop_capacity();
}

void Display::skip_ahead() {
  player_->skip_ahead();
}

void Display::wait_until_shown() {
  wait_until_shown(std::chrono::nanoseconds::max());
}

bool Display::wait_until_shown(std::chrono::nanoseconds limit) {
  const std::optional<Status> status = player_->conversation().wait_until_idle(limit);
  if (status && status->silent_chips != 0) {
    throw not_answering(panel(), status->silent_chips);
  }
  return status.has_value();
}

void Display::set_on(bool on) {
  player_->set_on(on);
}

void Display::set_start_line(int line) {
  check_range("the start line", line, protocol::chip_rows - 1);
  player_->set_start_line(line);
}

void Display::set_backlight(int level) {
  icelcd::set_backlight(player_->conversation().transport(), level);
}

Status Display::status() {
  return player_->conversation().status();
}

std::vector<BusResult> Display::run_bus_cycles(std::span<const BusCycle> cycles) {
  for (const BusCycle& cycle : cycles) {
    check_range("a bus cycle's select code", cycle.select, protocol::max_select_code);
  }
  Conversation& conversation = player_->conversation();
  if (std::ranges::any_of(cycles, &BusCycle::is_read) && !conversation.status().can_read) {
    throw Error(ErrorCode::write_only,
                "the panel cannot be read with write-only wiring; that takes the transceiver and "
                "the read strap");
  }

  player_->stop_clock();
  std::vector<BusResult> results;
  while (!cycles.empty()) {
    const std::size_t count = std::min(cycles.size(), Batch::max_cycles);
    Batch batch;
    for (const BusCycle& cycle : cycles.first(count)) {
      batch.add_cycle(cycle);
    }
    std::vector<std::uint8_t> reply(count * protocol::result::bytes);
    conversation.exchange(batch.apply(), reply);
    for (std::size_t i = 0; i < reply.size(); i += protocol::result::bytes) {
      results.push_back(decode_result(reply[i], reply[i + 1]));
    }
    cycles = cycles.subspan(count);
  }
  return results;
}

}  // namespace icelcd
