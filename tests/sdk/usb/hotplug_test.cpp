#include <libusb.h>

#include <memory>
#include <vector>

#include "sdk/usb/plugged_bridge.hpp"
#include "support/catch.hpp"

namespace icelcd::test {
namespace {

using Events = std::vector<libusb_hotplug_event>;

int LIBUSB_CALL record(libusb_context* /*context*/, libusb_device* /*device*/,
                       libusb_hotplug_event event, void* events) {
  static_cast<Events*>(events)->push_back(event);
  return 0;
}

TEST_CASE("a program that watches for it hears the bridge go and come back") {
  PluggedBridge bridge;
  Events events;
  libusb_context* context = nullptr;
  REQUIRE(libusb_init(&context) == LIBUSB_SUCCESS);
  const std::unique_ptr<libusb_context, decltype(&libusb_exit)> owner(context, libusb_exit);
  const auto both = static_cast<libusb_hotplug_event>(LIBUSB_HOTPLUG_EVENT_DEVICE_LEFT |
                                                      LIBUSB_HOTPLUG_EVENT_DEVICE_ARRIVED);
  REQUIRE(libusb_hotplug_register_callback(context, both, {}, LIBUSB_HOTPLUG_MATCH_ANY,
                                           LIBUSB_HOTPLUG_MATCH_ANY, LIBUSB_HOTPLUG_MATCH_ANY,
                                           record, &events, nullptr) == LIBUSB_SUCCESS);

  const auto wait_for_events = [&](std::size_t count) {
    for (int step = 0; step < 5000 && events.size() < count; ++step) {
      bridge.testbed().step();
      timeval wait{.tv_sec = 0, .tv_usec = 1000};
      libusb_handle_events_timeout(context, &wait);
    }
  };
  bridge.set_plugged(false);
  wait_for_events(1);
  bridge.set_plugged(true);
  wait_for_events(2);
  CHECK(events == Events{LIBUSB_HOTPLUG_EVENT_DEVICE_LEFT, LIBUSB_HOTPLUG_EVENT_DEVICE_ARRIVED});
}

}  // namespace
}  // namespace icelcd::test
