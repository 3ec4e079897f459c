#include "icelcd/display.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "batch.hpp"
#include "icelcd/device.hpp"
#include "session.hpp"

namespace icelcd {
namespace {

std::string size_text(int width, int height) {
  return std::to_string(width) + "x" + std::to_string(height);
}

void check_range(const char* what, int value, int maximum) {
  if (value < 0 || value > maximum) {
    throw Error(ErrorCode::invalid_argument, std::string(what) + " is " + std::to_string(value) +
                                                 "; give 0 to " + std::to_string(maximum));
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

class Display::Impl {
 public:
  Impl(std::unique_ptr<Transport> transport, const Panel& panel)
      : panel_(panel), session_(std::move(transport)) {
    panel_.validate();
    session();
  }

  [[nodiscard]] const Panel& panel() const noexcept { return panel_; }

  /// Starts it first, if it is new or has failed.
  Session& session() {
    if (!session_.in_step()) {
      sent_.reset();
      session_.restart();
      name_panel();
    }
    return session_;
  }

  void show(const Frame& frame) {
    Session& link = session();
    const RamImage image = ram_image(frame, panel_);
    Batch batch;
    batch.add_picture(image, sent_ ? &*sent_ : nullptr, panel_.chips.size());
    if (!sent_) {
      // An earlier program may have left these otherwise.
      batch.set(protocol::setting::start_line, start_line_);
      batch.set(protocol::setting::display_on, on_ ? 1 : 0);
    }
    link.send(batch.present());
    sent_ = image;
  }

  void set_on(bool on) {
    on_ = on;
    send_setting(protocol::setting::display_on, on ? 1 : 0);
  }

  void set_start_line(int line) {
    start_line_ = line;
    send_setting(protocol::setting::start_line, line);
  }

  void send_setting(std::uint8_t setting, int value) {
    Batch batch;
    batch.set(setting, value);
    session().send(batch.apply());
  }

 private:
  void name_panel() {
    Batch batch;
    batch.set(protocol::setting::pace_us, static_cast<int>(panel_.pace.count()));
    batch.set(protocol::setting::idle_select, panel_.idle_select);
    std::uint8_t setting = protocol::setting::select;
    for (const Panel::Chip& chip : panel_.chips) {
      batch.set(setting++, chip.select);
    }
    batch.set(protocol::setting::chip_count, static_cast<int>(panel_.chips.size()));
    session_.send(batch.apply());
  }

  Panel panel_;
  Session session_;
  std::optional<RamImage> sent_;
  bool on_ = true;
  int start_line_ = 0;
};

Display Display::open(const Panel& panel, std::string_view device) {
  return Display(open_usb(device), panel);
}

Display::Display(std::unique_ptr<Transport> transport, const Panel& panel)
    : impl_(std::make_unique<Impl>(std::move(transport), panel)) {}

Display::Display(Display&& other) noexcept = default;
Display& Display::operator=(Display&& other) noexcept = default;
Display::~Display() = default;

const Panel& Display::panel() const noexcept {
  return impl_->panel();
}

Frame Display::blank_frame() const {
  return {panel().width, panel().height};
}

void Display::show(const Frame& frame) {
  if (frame.width() != panel().width || frame.height() != panel().height) {
    throw Error(ErrorCode::wrong_frame_size,
                "the frame is " + size_text(frame.width(), frame.height()) + " but the panel is " +
                    size_text(panel().width, panel().height) + "; start from blank_frame()");
  }
  impl_->show(frame);
}

void Display::wait_until_shown() {
  const Status status = impl_->session().wait_until_idle();
  if (status.silent_chips != 0) {
    throw not_answering(panel(), status.silent_chips);
  }
}

void Display::set_on(bool on) {
  impl_->set_on(on);
}

void Display::set_start_line(int line) {
  check_range("the start line", line, protocol::chip_rows - 1);
  impl_->set_start_line(line);
}

void Display::set_backlight(int level) {
  check_range("the backlight level", level, max_backlight);
  impl_->send_setting(protocol::setting::backlight, level);
}

Status Display::status() {
  return impl_->session().status();
}

std::vector<BusResult> Display::run_bus_cycles(std::span<const BusCycle> cycles) {
  for (const BusCycle& cycle : cycles) {
    check_range("a bus cycle's select code", cycle.select, protocol::max_select_code);
  }
  Session& session = impl_->session();
  if (std::ranges::any_of(cycles, &BusCycle::is_read) && !session.status().can_read) {
    throw Error(ErrorCode::write_only,
                "the panel cannot be read with write-only wiring; that takes the transceiver and "
                "the read strap");
  }

  std::vector<BusResult> results;
  while (!cycles.empty()) {
    const std::size_t count = std::min(cycles.size(), Batch::max_cycles);
    Batch batch;
    for (const BusCycle& cycle : cycles.first(count)) {
      batch.add_cycle(cycle);
    }
    std::vector<std::uint8_t> reply(count * protocol::result::bytes);
    session.exchange(batch.apply(), reply);
    for (std::size_t i = 0; i < reply.size(); i += protocol::result::bytes) {
      results.push_back(decode_result(reply[i], reply[i + 1]));
    }
    cycles = cycles.subspan(count);
  }
  return results;
}

}  // namespace icelcd
