// The built command on both sides: `icelcd sim-run -- icelcd ...`.

#include <csignal>
#include <string>

#include "support/catch.hpp"
#include "support/gif.hpp"
#include "support/process.hpp"

namespace icelcd::test {
namespace {

/// A 128x64 PBM, as --snapshot writes one.
std::string stripes(char pattern) {
  return "P4\n128 64\n" + std::string(1024, pattern);
}

TEST_CASE("list finds the bridge through libusb") {
  const Outcome outcome = run_icelcd({"sim-run", "--", ICELCD_COMMAND, "list"});
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, contains("99-1"));
  CHECK_THAT(outcome.out, contains("KS0108 bridge"));
  CHECK(outcome.err.empty());
}

TEST_CASE("show reaches the snapshot through libusb") {
  const ScratchDirectory scratch;
  const Outcome outcome =
      run_icelcd({"--snapshot", scratch / "glass.pbm", "sim-run", "--", ICELCD_COMMAND, "--device",
                  "99-1", "show", scratch.write("picture.pbm", stripes('\x35'))});
  CHECK(outcome.status == 0);
  CHECK(outcome.err.empty());
  CHECK(scratch.read("glass.pbm") == stripes('\x35'));
}

TEST_CASE("a long beat of the slow Verilog is no standstill", "[long]") {
  const ScratchDirectory scratch;
  const std::string gif = scratch.write(
      "blink.gif", make_gif(1, 1, {{.pixels = ".", .delay_cs = 25}, {.pixels = "#"}}));
  const Outcome outcome = run_icelcd(
      {"sim-run", "--", "sh", "-c", R"("$0" show --loop "$1" && "$0" info)", ICELCD_COMMAND, gif});
  CHECK(outcome.status == 0);
  CHECK(outcome.err.empty());
  CHECK_THAT(outcome.out, contains("looping             yes"));
}

TEST_CASE("the commands that end by themselves work through libusb") {
  const auto [command, answer] = GENERATE(table<std::string, std::string>({
      {"show --grey 3 grey.pgm", "looping             yes"},
      {"stream --fps 100 <two.pbm", "frames shown        2"},
      {"text Hello", "frames shown        1"},
      {"clear", "frames shown        1"},
      {"backlight 40", "backlight percent   40"},
      {"doctor", "The wiring is sound"},
      {"bench", "frames a second"},
      {"bootloader", "requests stalled"},
  }));
  const ScratchDirectory scratch;
  static_cast<void>(scratch.write("grey.pgm", "P2 1 1 2 1\n"));
  static_cast<void>(scratch.write("two.pbm", stripes('\x35') + stripes('\x53')));
  const std::string script = R"(cd "$1" && "$0" )" + command + R"( && "$0" info)";
  const Outcome outcome = run_icelcd(
      {"--sim-fast", "sim-run", "--", "sh", "-c", script, ICELCD_COMMAND, scratch / "."});
  INFO(command);
  CHECK(outcome.status == 0);
  CHECK(outcome.err.empty());
  CHECK_THAT(outcome.out, contains(answer));
}

TEST_CASE("on a terminal the glass is drawn at the end") {
  const Outcome outcome =
      run_icelcd({"--sim-fast", "sim-run", "--", "true"}, {}, {.output = Stdout::terminal});
  CHECK_THAT(outcome.out, contains("\x1B["));
}

TEST_CASE("Ctrl-C ends the program and then sim-run, with the snapshot saved") {
  const ScratchDirectory scratch;
  Process process({"--snapshot", scratch / "glass.pbm", "--sim-fast", "sim-run", "--",
                   ICELCD_COMMAND, "stream"});
  // It reads on only when it has shown a frame.
  process.feed(stripes('\x35'));
  process.feed("P4\n");
  const Outcome outcome = process.stop_with(SIGINT);
  CHECK(outcome.signal == SIGINT);
  CHECK(outcome.err.empty());
  CHECK(scratch.read("glass.pbm") == stripes('\x35'));
}

TEST_CASE("the program's arguments and exit status pass untouched") {
  const Outcome outcome =
      run_icelcd({"--sim-fast", "sim-run", "--", "sh", "-c", R"(printf '<%s>' "$@"; exit 3)", "sh",
                  "", "--help", "[a,b]"});
  CHECK(outcome.out == "<><--help><[a,b]>");
  CHECK(outcome.status == 3);
}

TEST_CASE("a program that cannot be found gives status 127") {
  const Outcome outcome = run_icelcd({"--sim-fast", "sim-run", "--", "no-such-program"});
  CHECK(outcome.status == 127);
  CHECK_THAT(outcome.err, contains("cannot run 'no-such-program'"));
}

TEST_CASE("a TMPDIR that umockdev cannot use is refused") {
  const std::string directory = GENERATE(std::string("/dev/null"), '/' + std::string(64, 'x'));
  const Outcome outcome = run_icelcd({"--sim-fast", "sim-run", "--", "true"}, {},
                                     {.environment = {"TMPDIR=" + directory}});
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err, contains(directory.size() > 64 ? "shorter TMPDIR" : "another TMPDIR"));
}

}  // namespace
}  // namespace icelcd::test
