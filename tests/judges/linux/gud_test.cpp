// The kernel's own gud driver, with no software of ours between a program and the glass.

#include <array>
#include <nlohmann/json.hpp>
#include <string>

#include "judges/linux/harness/guest.hpp"
#include "rig/rig.hpp"
#include "support/gud_bitstream.hpp"
#include "support/pictures.hpp"
#include "support/simulation.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

/// As /dev/fb0 has it: XRGB8888, with these dots black and the rest white.
std::string framebuffer_of(const Frame& dark) {
  std::string bytes;
  for (int y = 0; y < dark.height(); ++y) {
    for (int x = 0; x < dark.width(); ++x) {
      bytes.append(4, dark.get(x, y) ? '\x00' : '\xFF');
    }
  }
  return bytes;
}

/// "Hi" in the kernel's 8x8 font, with its corner at this character cell.
Frame greeting(int column, int line) {
  constexpr std::array<std::array<int, 8>, 2> letters = {{
      {0xC6, 0xC6, 0xC6, 0xFE, 0xC6, 0xC6, 0xC6, 0x00},
      {0x18, 0x00, 0x38, 0x18, 0x18, 0x18, 0x3C, 0x00},
  }};
  Frame frame(128, 64);
  for (int y = 0; y < 8; ++y) {
    for (int x = 0; x < 16; ++x) {
      frame.set(8 * column + x, 8 * line + y, (letters.at(x / 8).at(y) & 0x80 >> x % 8) != 0);
    }
  }
  return frame;
}

/// A guest whose gud driver has taken the bridge, and that has two pictures in /data.
struct GudGuest {
  explicit GudGuest(const Panel& panel = Panel::named(), bool inverted = false)
      : pictures(1, panel.width, panel.height),
        simulator(gud_options(panel, inverted)),
        guest(simulator, {.modules = {ICELCD_GUD_MODULE},
                          .programs = {ICELCD_COMMAND},
                          .files = {directory.write("first", framebuffer_of(first)),
                                    directory.write("second", framebuffer_of(second))}}) {
    guest.run("load-module gud");
    guest.wait_until("[ -e /dev/fb0 ]");
  }

  ~GudGuest() { check_no_violations(simulator); }

  void take_from_console() { guest.run("echo 0 >/sys/class/vtconsole/vtcon1/bind"); }

  void bind_again() {
    guest.run("echo 1-1:1.0 >/sys/bus/usb/drivers/gud/unbind");
    guest.run("echo 1-1:1.0 >/sys/bus/usb/drivers/gud/bind");
  }

  /// The kernel sends frames in its own time, so the limit only ends a wait that is in vain.
  template <typename Condition>
  bool comes_true(Condition condition) {
    for (int tries = 0; tries < 100 && !condition(); ++tries) {
      guest.run("sleep 0.2");
      simulator.run_for(10ms);
    }
    return condition();
  }

  bool glass_becomes(const Frame& frame) {
    return comes_true([&] { return simulator.glass() == frame; });
  }

  bool duty_becomes(int duty) {
    return comes_true([&] { return std::lround(255 * simulator.backlight()) == duty; });
  }

  // A module that was built outside the kernel taints it, which is no fault of the bridge.
  std::string driver_complaints() {
    return guest.run(
        "dmesg -r | grep -v -e taint -e '^<[67]>' | grep -iE 'gud|drm|warning' || true");
  }

  void check_no_complaints() {
    CHECK(guest.usb_complaints().empty());
    CHECK_THAT(driver_complaints(), Catch::Matchers::Equals(""));
  }

  Pictures pictures;
  Frame first = pictures.all_new();
  Frame second = pictures.all_new();
  ScratchDirectory directory;
  sim::Simulator simulator;
  Guest guest;
};

TEST_CASE_METHOD(GudGuest, "a picture in /dev/fb0 arrives, also after blanking and a replug") {
  CHECK(guest.run("cat /sys/class/graphics/fb0/virtual_size") == "128,64");
  CHECK(guest.run("cat /sys/class/drm/card0-USB-1/modes") == "128x64");
  take_from_console();
  guest.run("cat /data/first >/dev/fb0");
  CHECK(glass_becomes(first));

  guest.run("echo 50 | tee /sys/class/backlight/*/brightness");
  CHECK(duty_becomes(64));

  guest.run("echo 4 >/sys/class/graphics/fb0/blank");
  CHECK(glass_becomes(Frame(128, 64)));
  CHECK(duty_becomes(0));
  guest.run("echo 0 >/sys/class/graphics/fb0/blank");
  CHECK(glass_becomes(first));
  CHECK(duty_becomes(64));
  guest.run("cat /data/second >/dev/fb0");
  CHECK(glass_becomes(second));

  guest.replug();
  guest.wait_until("[ -e /dev/fb0 ]");
  take_from_console();
  guest.run("cat /data/first >/dev/fb0");
  CHECK(glass_becomes(first));
  check_no_complaints();
}

TEST_CASE_METHOD(GudGuest, "the driver can be bound again, and the bridge configured again") {
  take_from_console();
  guest.run("cat /data/second >/dev/fb0");
  CHECK(glass_becomes(second));

  bind_again();
  take_from_console();
  guest.run("cat /data/first >/dev/fb0");
  CHECK(glass_becomes(first));

  const std::string configuration = std::string(Guest::bridge_in_sysfs) + "/bConfigurationValue";
  guest.run("echo 0 >" + configuration + " && echo 1 >" + configuration);
  take_from_console();
  guest.run("cat /data/second >/dev/fb0");
  CHECK(glass_becomes(second));
  check_no_complaints();
}

TEST_CASE_METHOD(GudGuest, "the driver can be bound again while the console is drawing") {
  guest.run("(while [ ! -e /tmp/enough ]; do seq 10; done >/dev/tty1 2>&1 &)");
  bind_again();
  guest.run("touch /tmp/enough");
  take_from_console();
  guest.run("cat /data/first >/dev/fb0");
  CHECK(glass_becomes(first));

  // Linux takes the endpoint away before it tells the driver. A frame that begins in between
  // fails with ENOENT, and never reaches the wire.
  CHECK(guest.usb_complaints().empty());
  CHECK_THAT(driver_complaints(),
             Catch::Matchers::Matches("(.*Failed to flush framebuffer: error=-2\n?)*"));
}

TEST_CASE("text on the console arrives, also after blanking and a replug") {
  GudGuest pc(Panel::named(), /*inverted=*/true);
  // Hide the cursor and clear the screen; the positions count from 1.
  pc.guest.run(R"(printf '\033[?25l\033[2J\033[3;5HHi' >/dev/tty1)");
  CHECK(pc.glass_becomes(greeting(4, 2)));

  pc.guest.run("echo 4 >/sys/class/graphics/fb0/blank");
  CHECK(pc.glass_becomes(Frame(128, 64)));
  pc.guest.run("echo 0 >/sys/class/graphics/fb0/blank");
  CHECK(pc.glass_becomes(greeting(4, 2)));
  pc.guest.run(R"(printf '\033[8;1H\n' >/dev/tty1)");
  CHECK(pc.glass_becomes(greeting(4, 1)));

  pc.guest.replug();
  pc.guest.wait_until("[ -e /dev/fb0 ]");
  pc.guest.run(R"(printf '\033[?25l\033[2J\033[8;14HHi' >/dev/tty1)");
  CHECK(pc.glass_becomes(greeting(13, 7)));
  pc.check_no_complaints();
}

TEST_CASE("the mode comes from the panel, however odd") {
  Panel panel = Panel::named("192x64");
  panel.width = 150;
  panel.height = 60;
  panel.upside_down = true;
  panel.chips.at(1).reversed = true;
  GudGuest pc(panel, /*inverted=*/true);
  CHECK(pc.guest.run("cat /sys/class/graphics/fb0/virtual_size") == "150,60");
  pc.take_from_console();
  pc.guest.run("cat /data/first >/dev/fb0");
  pc.first.invert();
  CHECK(pc.glass_becomes(pc.first));
  pc.check_no_complaints();
}

TEST_CASE_METHOD(GudGuest, "icelcd names the driver, leaves it be, and reaches the bootloader") {
  const auto listed = [this] {
    return nlohmann::json::parse(guest.run("su nobody -c 'icelcd list --json'")).at(0);
  };
  CHECK(listed().at("personality") == "gud");
  CHECK(listed().at("driver") == "gud");
  CHECK_THAT(guest.run("icelcd list"), contains("KS0108 bridge  gud          gud"));

  const GuestReply refusal = guest.attempt("icelcd clear");
  CHECK(refusal.status == 1);
  CHECK_THAT(refusal.output, contains("GUD display") && contains("--personality native"));

  take_from_console();
  guest.run("cat /data/first >/dev/fb0");
  CHECK(glass_becomes(first));
  const auto info = nlohmann::json::parse(guest.run("icelcd info --json"));
  CHECK(info.at("frames_shown") > 0);
  CHECK(info.at("frames_rejected") == 0);

  guest.run("icelcd bootloader");
  CHECK(comes_true([this] { return rig_of(simulator).verilog_board().asks_for_reboot(); }));
  check_no_complaints();

  guest.run("echo 1-1:1.0 >/sys/bus/usb/drivers/gud/unbind");
  CHECK(listed().at("driver").is_null());
}

}  // namespace
}  // namespace icelcd::test
