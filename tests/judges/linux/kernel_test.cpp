// The kernel's own judgement of the bridge: its hub driver and usbtest.

#include <string>

#include "judges/linux/harness/guest.hpp"
#include "support/catch.hpp"
#include "support/simulation.hpp"

namespace icelcd::test {
namespace {

std::string attribute(Guest& guest, const std::string& path) {
  return guest.run(std::string("cat ") + Guest::bridge_in_sysfs + path);
}

void check_sysfs(Guest& guest) {
  CHECK(std::stoi(attribute(guest, "/idVendor"), nullptr, 16) == ICELCD_USB_VENDOR_ID);
  CHECK(std::stoi(attribute(guest, "/idProduct"), nullptr, 16) == ICELCD_USB_PRODUCT_ID);
  CHECK(attribute(guest, "/manufacturer") == "icelcd");
  CHECK(attribute(guest, "/product") == "KS0108 bridge");
  CHECK(attribute(guest, "/version") == " 2.01");
  CHECK(attribute(guest, "/bConfigurationValue") == "1");
  CHECK(attribute(guest, "/bMaxPower") == "500mA");
  CHECK(attribute(guest, ":1.0/bInterfaceClass") == "ff");
  CHECK(attribute(guest, ":1.0/bNumEndpoints") == "02");
  for (const std::string endpoint : {":1.0/ep_01", ":1.0/ep_81"}) {
    CHECK(attribute(guest, endpoint + "/type") == "Bulk");
    CHECK(attribute(guest, endpoint + "/wMaxPacketSize") == "0040");
  }
}

}  // namespace

TEST_CASE("the kernel enumerates the bridge without complaint, also after a replug") {
  sim::Simulator simulator;
  Guest guest(simulator);
  check_sysfs(guest);
  guest.replug();
  check_sysfs(guest);

  // A retry that succeeds shows only as a further attempt.
  CHECK(guest.run("dmesg | grep -c 'new full-speed USB device'") == "2");
  CHECK_THAT(guest.usb_complaints(), Catch::Matchers::Equals(""));
  check_no_violations(simulator);
}

TEST_CASE("the bridge passes usbtest 9 and 10") {
  sim::Simulator simulator;
  Guest guest(simulator, {.modules = {"usbtest"}, .programs = {ICELCD_RUN_USBTEST}});
  // With realworld=0 the driver forgives none of the faults that are common in devices.
  guest.run("load-module usbtest realworld=0 alt=0 vendor=" + std::to_string(ICELCD_USB_VENDOR_ID) +
            " product=" + std::to_string(ICELCD_USB_PRODUCT_ID));
  const std::string run_usbtest = "run-usbtest /dev/bus/usb/001/002 ";

  const GuestReply chapter_9 = guest.attempt(run_usbtest + "9 10");
  const GuestReply queued_requests = guest.attempt(run_usbtest + "10 10");
  const std::string log = guest.run("dmesg | grep usbtest");
  INFO(chapter_9.output << queued_requests.output << log);
  CHECK(chapter_9.status == 0);
  CHECK(queued_requests.status == 0);
  CHECK_THAT(log, contains("TEST 9:") && contains("TEST 10:"));
  CHECK_THAT(guest.usb_complaints(), Catch::Matchers::Equals(""));
  check_no_violations(simulator);
}

}  // namespace icelcd::test
