#include "icelcd/sim/run.hpp"

#include <algorithm>
#include <chrono>
#include <csignal>
#include <filesystem>
#include <string>
#include <vector>

#include "icelcd/status.hpp"
#include "sdk/usb/noise.hpp"
#include "support/errors.hpp"
#include "support/scratch_directory.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

struct ShellWithBridge {
  /// Runs a script in the scratch directory, with $client set, and keeps all that it prints.
  sim::ProgramEnd run(const std::string& script) {
    const std::string preamble = R"(cd "$0"; client=$1; exec >output 2>&1; )";
    const sim::ProgramEnd end = sim::run_with_bridges(
        {bridge}, {"sh", "-c", preamble + script, scratch / ".", ICELCD_USB_CLIENT});
    output = scratch.read("output");
    UNSCOPED_INFO(output);
    return end;
  }

  sim::Simulator bridge;
  ScratchDirectory scratch;
  std::string output;
};

/// Leaves a client in the background, as $!, once it is busy with the bridge.
const std::string start_streaming =
    R"(rm -f begun; mkfifo begun; "$client" stream >begun & read -r line <begun; )";

TEST_CASE_METHOD(ShellWithBridge, "lsusb reads the bridge's descriptors and status") {
  CHECK(run("lsusb -v").status == 0);
  CHECK_THAT(output, contains("Bus 099 Device 002"));
  CHECK_THAT(output, contains("KS0108 bridge"));
  CHECK_THAT(output, contains("bInterfaceClass       255"));
  CHECK_THAT(output, contains("0x01  EP 1 OUT"));
  CHECK_THAT(output, contains("0x81  EP 1 IN"));
  // These two are not in sysfs: they come over the wire.
  CHECK_THAT(output, contains("Platform Device Capability"));
  CHECK_THAT(output, contains("Device Status:     0x0000"));
  CHECK(bridge.violations().empty());
}

TEST_CASE_METHOD(ShellWithBridge, "libusb's other calls get the answers that Linux gives") {
  CHECK(run(R"("$client" plain-libusb)").status == 0);
  CHECK(output ==
        "driver: Success\n"
        "configure: Success\n"
        "claim another: Entity not found\n"
        "claim: Success\n"
        "configure again: Resource busy\n"
        "clear: Success\n"
        "clear another: Entity not found\n"
        "reset: Success\n"
        "empty write: Success\n");
}

TEST_CASE_METHOD(ShellWithBridge, "frames that a program leaves queued are drawn", "[long]") {
  sim::Simulator slow({.busy_time = 40us});
  CHECK(sim::run_with_bridges({bridge, slow}, {ICELCD_USB_CLIENT, "leave-early", "99-2"}).status ==
        0);
  CHECK(slow.glass() == noise(5));
  CHECK(bridge.glass() != noise(5));
}

TEST_CASE_METHOD(ShellWithBridge, "time passes while the program does nothing with USB") {
  const sim::Time before = bridge.now();
  CHECK(run("sleep 1").status == 0);
  CHECK(bridge.now() - before > 1ms);
}

TEST_CASE("a fast model that is watched never runs ahead of the wall clock") {
  sim::Simulator bridge({.fast = true});
  std::vector<Frame> seen;
  const sim::Onlooker onlooker{.look = [&](const Frame& glass, double) { seen.push_back(glass); }};
  const auto wall_start = std::chrono::steady_clock::now();
  const sim::Time start = bridge.now();
  const sim::ProgramEnd end = sim::run_with_bridges(
      {bridge}, {"sh", "-c", R"(sleep 0.2; "$0" leave-a-moment)", ICELCD_USB_CLIENT}, onlooker);
  CHECK(end.status == 0);
  CHECK(bridge.now() - start > 300ms);
  // A loaded machine only widens the gap.
  CHECK(bridge.now() - start < std::chrono::steady_clock::now() - wall_start + 5ms);
  CHECK(std::ranges::count(seen, noise(1)) > 0);
  CHECK(bridge.glass() == noise(2));
}

TEST_CASE("what a program leaves queued is skipped if it was killed, or if nobody will wait") {
  sim::Simulator bridge({.fast = true});
  const bool killed = GENERATE(false, true);
  const std::string script = std::string(R"("$0" leave-a-minute; )") + (killed ? "kill $$" : "");
  const sim::ProgramEnd end = sim::run_with_bridges(
      {bridge}, {"sh", "-c", script, ICELCD_USB_CLIENT}, {.is_impatient = [&] { return !killed; }});
  CHECK(end.signal.has_value() == killed);
  CHECK(bridge.glass() == noise(2));
  CHECK(bridge.now() < 1min);
}

TEST_CASE_METHOD(ShellWithBridge, "a second program finds the bridge in use") {
  CHECK(run(start_streaming + R"("$client" leave-early; status=$?; kill $!; wait; exit $status)")
            .status == 1);
  CHECK_THAT(output, contains("in use"));
}

TEST_CASE_METHOD(ShellWithBridge, "after a program is killed in mid-frame the next one works") {
  CHECK(run(R"("$client" die-in-mid-frame; "$client" leave-early)").status == 0);
  CHECK(bridge.glass() == noise(5));
  const Status status = read_status(*bridge.connect());
  CHECK(status.frames_rejected == 1);
  CHECK(status.frames_shown == 5);
}

TEST_CASE_METHOD(ShellWithBridge, "a program killed inside an ioctl gives the bridge up") {
  const std::string stream_and_kill = start_streaming + "sleep 0.05; kill -KILL $!; wait; ";
  CHECK(run(stream_and_kill + stream_and_kill + R"("$client" leave-early)").status == 0);
  CHECK(bridge.glass() == noise(5));
}

TEST_CASE_METHOD(ShellWithBridge, "a signal goes to the program, and leaves a whole picture",
                 "[long]") {
  const int signal = GENERATE(SIGINT, SIGTERM);
  std::signal(signal, SIG_DFL);  // A job in the background starts with SIGINT ignored.
  const std::string signal_when_begun =
      "(read -r line <begun; kill -" + std::to_string(signal) + " $PPID) & ";
  const sim::ProgramEnd end =
      run("mkfifo begun; " + signal_when_begun + R"(exec "$client" stream >begun)");
  CHECK(end.signal == signal);
  CHECK(end.status == 128 + signal);
  CHECK((bridge.glass() == noise(1) || bridge.glass() == noise(2)));
}

TEST_CASE_METHOD(ShellWithBridge, "the program ignores the signals that it would under env") {
  std::signal(SIGHUP, SIG_IGN);
  CHECK(run("kill -HUP $$; kill -PIPE $$").signal == SIGPIPE);
  std::signal(SIGHUP, SIG_DFL);
}

TEST_CASE_METHOD(ShellWithBridge, "the exit status is the one that env would give") {
  const auto run_file = [&](const std::string& name) {
    return sim::run_with_bridges({bridge}, {scratch / name, "7"});
  };
  CHECK(run("exit 42").status == 42);
  CHECK(run_file("missing").status == 127);
  CHECK(run_file("missing").start_error == std::errc::no_such_file_or_directory);

  const std::filesystem::path script = scratch.write("script", "exit $1");
  CHECK(run_file("script").status == 126);
  permissions(script, std::filesystem::perms::owner_all);
  CHECK(run_file("script").status == 7);

  check_error([&] { return sim::run_with_bridges({bridge}, {}); }, ErrorCode::invalid_argument,
              "name a program");
}

TEST_CASE_METHOD(ShellWithBridge, "nothing of the testbed is left behind") {
  CHECK(run(R"(test -d "$UMOCKDEV_DIR" && printf %s "$UMOCKDEV_DIR")").status == 0);
  CHECK_FALSE(std::filesystem::exists(output));
}

}  // namespace
}  // namespace icelcd::test
