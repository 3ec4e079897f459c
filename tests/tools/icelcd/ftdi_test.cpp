// The command on a board with an FTDI chip.

#include <nlohmann/json.hpp>

#include "support/gif.hpp"
#include "support/small_bitstream.hpp"
#include "tools/icelcd/expectations.hpp"

namespace icelcd::test {
namespace {

/// Runs a script in `home`, which is also its HOME, with the chip plugged in.
Outcome run_with_chip(const ScratchDirectory& home, const std::string& script,
                      Arguments options = {}) {
  options.insert(options.end(),
                 {"--sim-fast", "--sim-link", "ftdi", "--snapshot", home / "glass.pbm"});
  return run_script(options, "export HOME=" + (home / "").string() + "; cd; " + script, "");
}

TEST_CASE("each command does through an FTDI chip what it does through USB") {
  const std::string command =
      GENERATE("show a.pbm", "stream --fps 50 <a.pbm", "show --loop still.gif", "text Hello",
               "show a.pbm && i read out.pbm && cmp a.pbm out.pbm", "show a.pbm && i clear",
               "doctor | grep -v -e ' us' -e µs",
               "clear && i backlight 40 && i info | grep -e ^panel -e ^backl");
  CAPTURE(command);
  const ScratchDirectory home;
  std::ignore = home.write("a.pbm", pbm(noise(1)));
  std::ignore =
      home.write("still.gif", make_gif(1, 1, {{.pixels = "#", .delay_cs = 5}, {.pixels = "#"}}));
  const std::string script = R"(i() { "$0" --device 99-1 "$@"; }; i )" + command;

  const Outcome over_ftdi = run_with_chip(home, script);
  const Outcome over_usb = run_script({"--sim-fast", "--snapshot", home / "usb.pbm"},
                                      "cd " + (home / "").string() + "; " + script, "");
  check_success(over_ftdi);
  CHECK(over_ftdi.out == over_usb.out);
  CHECK((home.read("glass.pbm") == home.read("usb.pbm")));
}

TEST_CASE("the buttons, the survey, healing and reconnecting work behind an FTDI chip") {
  const auto run = [](Arguments arguments, const std::string& input = {}) {
    arguments.insert(arguments.begin(), {"--sim-fast", "--sim-link", "ftdi"});
    return run_icelcd(arguments, input);
  };
  CHECK(run({"--sim-press", "down@50", "keys", "--count", "1"}).out == "down\n");
  CHECK_THAT(run({"--sim-panel", "192x64", "info"}).out, contains("panel               192x64"));
  CHECK_THAT(run({"--sim-fault", "open:db3", "doctor"}).out, contains("db3 is open"));

  const ScratchDirectory scratch;
  const std::string frames = pbm(noise(1)) + pbm(noise(2)) + pbm(noise(3));
  const std::string fault = GENERATE("unplug@1+50", "flash@1+3000", "sleep@1", "reset@5");
  CAPTURE(fault);
  CHECK(run({"--sim-fault", fault, "--reconnect", "--sim-linger-ms", "100", "--snapshot",
             scratch / "glass.pbm", "stream"},
            frames)
            .status == 0);
  CHECK(shows(scratch.read("glass.pbm"), noise(3)));
}

TEST_CASE("list shows an FTDI chip, but gives it to a script only when it is named") {
  const ScratchDirectory home;
  const Outcome table = run_with_chip(home, R"("$0" list)");
  check_success(table);
  CHECK_THAT(table.out, contains("icelcd use PORT") && contains("99-1") && contains("FTSIM001"));

  const auto json_of = [&](const std::string& script) {
    return nlohmann::json::parse(run_with_chip(home, script).out);
  };
  CHECK(json_of(R"("$0" list --json)").empty());
  CHECK(json_of(R"("$0" list --json --all)").at(0).at("link") == "ftdi");
  CHECK(json_of(R"(ICELCD_DEVICE=99-1 "$0" list --json)").size() == 1);
}

TEST_CASE("an FTDI chip is used once it is the default, and only then") {
  const ScratchDirectory home;
  std::ignore = home.write("a.pbm", pbm(noise(1)));
  const std::string show = R"("$0" show a.pbm)";
  check_failure(run_with_chip(home, show), 1, "only when you name it");

  CHECK_THAT(run_with_chip(home, R"("$0" use 99-1)").out, contains("FTSIM001"));
  CHECK(home.read(".config/icelcd/device") == "FTSIM001\n");
  check_success(run_with_chip(home, show));
  CHECK(shows(home.read("glass.pbm"), noise(1)));
  CHECK_THAT(run_with_chip(home, R"("$0" info)").out,
             contains("FTSIM001") && contains(ICELCD_VERSION));
  check_failure(run_with_chip(home, "ICELCD_DEVICE=1-9 " + show), 1, "is set by ICELCD_DEVICE");

  std::ignore = home.write(".config/icelcd/device", "\xEF\xBB\xBF FTSIM001\r\n\r\n");
  check_success(run_with_chip(home, show));
  std::ignore = home.write(".config/icelcd/device", "FTSIM001\n99-1\n");
  check_failure(run_with_chip(home, show), 1, "device must hold one port or serial number");

  CHECK(run_with_chip(home, R"("$0" use --forget)").out == "there is no default device\n");
  check_failure(run_with_chip(home, show), 1, "only when you name it");
}

TEST_CASE("a default that names a bridge by its port does not name an FTDI chip there") {
  const ScratchDirectory home;
  const std::string at_home = "export HOME=" + (home / "").string();
  check_success(run_script({"--sim-fast"}, at_home + R"(; "$0" use 99-1 && "$0" info)", ""));
  check_failure(run_with_chip(home, R"("$0" info)"), 1, "'usb:99-1'");
}

TEST_CASE("use refuses what is no bridge, and wrong flags") {
  const ScratchDirectory home;
  check_failure(run_with_chip(home, R"("$0" use 99-1)", {"--sim-fault", "no-bitstream"}), 1,
                "does not answer as a bridge");
  check_failure(run_with_chip(home, R"("$0" use 99-2)"), 1, "'99-2'");
  check_failure(run_with_chip(home, R"("$0" use 99-1 --forget)"), 2, "--forget stands alone");
  check_failure(run_with_chip(home, R"("$0" use --udev-rule)"), 2, "give its port");
  check_failure(run_icelcd({"--sim", "use", "sim"}), 2, "sim-run");
  CHECK_FALSE(std::filesystem::exists(home / ".config"));
}

TEST_CASE("what the FTDI link cannot do, or only it can, gets one line") {
  const ScratchDirectory scratch;
  const std::string file = scratch.write("in.bin", small_ftdi_bitstream("upduino"));
  check_failure(run_icelcd({"personalise", file, scratch / "out.bin", "--personality", "gud"}), 1,
                "on upduino the PC sees only the FTDI chip");
  check_failure(run_icelcd({"--sim-fast", "--sim-link", "ftdi", "bootloader"}), 1, "no bootloader");
  check_failure(run_icelcd({"--sim-fast", "--sim-fault", "noise:1%", "clear"}), 1,
                "--sim-link ftdi");

  const Outcome personalised =
      run_icelcd({"personalise", file, file, "--serial", "desk", "--panel", "192x64"});
  CHECK_THAT(personalised.err, contains("--device takes the FTDI chip's"));
  const auto info =
      nlohmann::json::parse(run_icelcd({"--sim", "--sim-bitstream", file, "info", "--json"}).out);
  CHECK(info.at("product") == "Single RS232-HS");
  CHECK(info.at("bitstream_serial") == "desk");
  CHECK(info.at("panel") == "192x64");
  CHECK(info.at("panel_source") == "personalised");
}

}  // namespace
}  // namespace icelcd::test
