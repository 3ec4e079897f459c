#include "icelcd/icelcd.h"

#include <chrono>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "c/panel_argument.hpp"
#include "c/picture.hpp"
#include "c/result.hpp"
#include "common/wait_check.hpp"
#include "icelcd/display.hpp"
#include "icelcd/reconnect.hpp"

using icelcd::Display;
using icelcd::c::result_of;

static_assert(ICELCD_MAX_BACKLIGHT == icelcd::max_backlight);
static_assert(ICELCD_MAX_WATCHDOG_SECONDS == Display::max_watchdog.count());
static_assert(ICELCD_BUTTON_UP == static_cast<int>(icelcd::Button::up));
static_assert(ICELCD_BUTTON_DOWN == static_cast<int>(icelcd::Button::down));
static_assert(ICELCD_BUTTON_ENTER == static_cast<int>(icelcd::Button::enter));

struct icelcd_display {
  Display display;
  /// Kept between calls, so that showing a picture allocates nothing.
  icelcd::Frame frame = display.blank_frame();
  std::vector<icelcd::Button> presses = {};
  /// Each that the program has been given, whose text must stay valid when the warning changes.
  mutable std::set<std::string> warnings = {};
  icelcd::WaitCheck::Question question = {};
};

namespace {

template <typename Value>
Value* not_null(Value* pointer, const char* name) {
  if (pointer == nullptr) {
    throw icelcd::Error(icelcd::ErrorCode::invalid_argument,
                        "the argument '" + std::string(name) + "' is NULL");
  }
  return pointer;
}

icelcd::WaitCheck wait_check_of(const icelcd_display* handle) {
  return icelcd::WaitCheck(handle == nullptr ? icelcd::WaitCheck::Question() : handle->question);
}

/// Gives `action` the handle's Display, with the program's check on its waits.
template <typename Action>
icelcd_result use(icelcd_display* handle, const Action& action) {
  const icelcd::WaitCheck check = wait_check_of(handle);
  const icelcd_result result = result_of([&] { action(not_null(handle, "display")->display); });
  return check.has_given_up() ? icelcd::c::record_interruption() : result;
}

const icelcd::Frame& to_frame(icelcd_display* handle, const icelcd_picture* picture) {
  icelcd::c::copy_picture(*not_null(picture, "picture"), handle->frame);
  return handle->frame;
}

icelcd::ReconnectOptions options_that_call(icelcd_link_listener listener, void* context) {
  if (listener == nullptr) {
    return {};
  }
  return {.on_gone = [=](const icelcd::Error&) { listener(ICELCD_BRIDGE_GONE, context); },
          .on_back = [=] { listener(ICELCD_BRIDGE_BACK, context); },
          .keep_waiting = [=] { return listener(ICELCD_BRIDGE_AWAITED, context); }};
}

template <typename OpenBridge>
icelcd_result open_display(const char* panel, const char* device, icelcd_display** display,
                           const OpenBridge& open_bridge) {
  return result_of([&] {
    *not_null(display, "display") = nullptr;
    const std::optional<icelcd::Panel> named = icelcd::c::panel_called(panel);
    *display = new icelcd_display{Display(open_bridge(device == nullptr ? "" : device), named)};
  });
}

}  // namespace

const char* icelcd_last_error() {
  return icelcd::c::last_error();
}

icelcd_result icelcd_open(const char* panel, const char* device, icelcd_display** display) {
  return open_display(panel, device, display, [](const char* id) { return icelcd::open_usb(id); });
}

icelcd_result icelcd_open_reconnecting(const char* panel, const char* device,
                                       icelcd_link_listener listener, void* context,
                                       icelcd_display** display) {
  return open_display(panel, device, display, [&](const char* id) {
    return icelcd::open_reconnecting(id, options_that_call(listener, context));
  });
}

void icelcd_close(icelcd_display* display) {
  const icelcd::WaitCheck check = wait_check_of(display);
  delete display;
}

icelcd_result icelcd_set_wait_check(icelcd_display* display, icelcd_wait_check check,
                                    void* context) {
  return result_of([&] { not_null(display, "display")->question = {check, context}; });
}

int icelcd_width(const icelcd_display* display) {
  return display == nullptr ? 0 : display->frame.width();
}

int icelcd_height(const icelcd_display* display) {
  return display == nullptr ? 0 : display->frame.height();
}

const char* icelcd_warning(const icelcd_display* display) {
  const char* text = "";
  const auto keep_warning = [&] {
    text = display->warnings.insert(display->display.choice().warning).first->c_str();
  };
  return display != nullptr && result_of(keep_warning) == ICELCD_OK ? text : "";
}

icelcd_result icelcd_show(icelcd_display* display, const icelcd_picture* picture) {
  return use(display, [&](Display& open) { open.show(to_frame(display, picture)); });
}

icelcd_result icelcd_show_timed(icelcd_display* display, const icelcd_picture* picture,
                                uint32_t hold_us) {
  const std::chrono::microseconds hold(hold_us);
  return use(display, [&](Display& open) { open.show(to_frame(display, picture), hold); });
}

icelcd_result icelcd_show_latest(icelcd_display* display, const icelcd_picture* picture) {
  return use(display, [&](Display& open) { open.show_latest(to_frame(display, picture)); });
}

icelcd_result icelcd_show_loop(icelcd_display* display, const icelcd_timed_picture* pictures,
                               size_t count) {
  return use(display, [&](Display& open) {
    std::vector<icelcd::TimedFrame> frames;
    for (const auto& [picture, hold_us] : std::span(not_null(pictures, "pictures"), count)) {
      frames.push_back({to_frame(display, &picture), std::chrono::microseconds(hold_us)});
    }
    open.show_loop(frames);
  });
}

icelcd_result icelcd_skip_ahead(icelcd_display* display) {
  return use(display, [&](Display& open) { open.skip_ahead(); });
}

icelcd_result icelcd_wait_until_shown(icelcd_display* display) {
  return use(display, [&](Display& open) { open.wait_until_shown(); });
}

icelcd_result icelcd_set_on(icelcd_display* display, bool on) {
  return use(display, [&](Display& open) { open.set_on(on); });
}

icelcd_result icelcd_set_backlight(icelcd_display* display, int level) {
  return use(display, [&](Display& open) { open.set_backlight(level); });
}

icelcd_result icelcd_keep_alive(icelcd_display* display) {
  return use(display, [&](Display& open) { open.keep_alive(); });
}

icelcd_result icelcd_set_watchdog(icelcd_display* display, int seconds) {
  return use(display, [&](Display& open) { open.set_watchdog(std::chrono::seconds(seconds)); });
}

icelcd_result icelcd_take_press(icelcd_display* display, int* button) {
  if (button != nullptr) {
    *button = ICELCD_NO_BUTTON;
  }
  return use(display, [&](Display& open) {
    not_null(button, "button");
    std::vector<icelcd::Button>& presses = display->presses;
    if (presses.empty()) {
      presses = open.take_presses();
    }
    if (!presses.empty()) {
      *button = static_cast<int>(presses.front());
      presses.erase(presses.begin());
    }
  });
}
