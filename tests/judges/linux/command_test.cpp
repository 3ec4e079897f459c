// The built command inside the guest: the real libusb on the real usbfs.

#include <nlohmann/json.hpp>
#include <string>

#include "icelcd/sim/snapshot.hpp"
#include "judges/linux/harness/guest.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"
#include "support/scratch_directory.hpp"
#include "support/simulation.hpp"

namespace icelcd::test {

TEST_CASE("icelcd lists the bridge and draws on it, given the permission") {
  Pictures pictures;
  const Frame first = pictures.all_new();
  const Frame second = pictures.all_new();
  const ScratchDirectory directory;
  sim::save_snapshot(first, directory / "first.pbm");
  sim::save_snapshot(second, directory / "second.pbm");

  sim::Simulator simulator;
  Guest guest(simulator, {.programs = {ICELCD_COMMAND},
                          .files = {directory / "first.pbm", directory / "second.pbm"}});

  const auto devices = nlohmann::json::parse(guest.run("su nobody -c 'icelcd list --json'"));
  REQUIRE(devices.size() == 1);
  CHECK(devices[0].at("port") == "1-1");

  guest.run("icelcd show /data/first.pbm");
  CHECK(simulator.glass() == first);

  const std::string show_as_user = "su nobody -c 'icelcd show /data/second.pbm'";
  const GuestReply refusal = guest.attempt(show_as_user);
  CHECK(refusal.status == 1);
  CHECK_THAT(refusal.output, contains("permission denied") && contains("70-icelcd.rules"));
  CHECK(simulator.glass() == first);

  // The guest has no udev to apply the rule.
  guest.run("chown 65534 /dev/bus/usb/001/002");
  guest.run(show_as_user);
  CHECK(simulator.glass() == second);

  const auto info = nlohmann::json::parse(guest.run("icelcd info --json"));
  CHECK(info.at("product") == "KS0108 bridge");
  CHECK(info.at("frames_shown") == 2);
  CHECK(info.at("frames_rejected") == 0);

  CHECK(info.at("driver").is_null());
  guest.run("sleep 600 | icelcd stream >/dev/null 2>&1 &");
  guest.wait_until("icelcd list | grep -q native.*usbfs");

  CHECK_THAT(guest.usb_complaints(), Catch::Matchers::Equals(""));
  check_no_violations(simulator);
}

}  // namespace icelcd::test
