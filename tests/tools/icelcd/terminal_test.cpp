#include <csignal>

#include "support/gif.hpp"
#include "terminal/glass_text.hpp"
#include "tools/icelcd/expectations.hpp"

namespace icelcd::test {
namespace {

const std::string hide_cursor = "\x1b[?25l";
const std::string show_cursor = "\x1b[?25h";

/// As a pseudo-terminal passes it on, with a CR before each LF.
std::string drawing(const Frame& glass, const cli::Terminal& terminal,
                    cli::Motion motion = cli::Motion::still, double backlight = 1) {
  std::string text;
  for (const std::string& line : cli::glass_as_text(glass, backlight, terminal, motion)) {
    text += line + "\r\n";
  }
  return text;
}

TEST_CASE("on a terminal the glass is drawn once, to fit its width") {
  const auto columns = GENERATE(as<unsigned short>{}, 128, 127);
  const Outcome outcome =
      run_icelcd({"--sim-fast", "show", "-"}, pbm(noise(1)), {Stdout::terminal, columns});
  check_success(outcome);
  CHECK(outcome.out == drawing(noise(1), {.columns = columns}));
}

TEST_CASE("a dumb terminal in the C locale gets only the last frame, in plain ASCII") {
  const Outcome outcome =
      run_icelcd({"--sim-fast", "stream"}, pbm(noise(1)) + pbm(noise(2)),
                 {.output = Stdout::terminal, .environment = {"TERM=dumb", "LC_ALL=C"}});
  check_success(outcome);
  CHECK(outcome.out == drawing(noise(2), {.columns = 140, .unicode = false, .colour = false}));
}

TEST_CASE("stream draws each frame in place as it arrives, within the terminal's height") {
  const auto drawn = [](unsigned seed) {
    return drawing(noise(seed), {.columns = 140, .rows = 24}, cli::Motion::moving);
  };
  const auto redrawn = [&drawn](unsigned seed) {
    return hide_cursor + "\r\x1b[16A" + drawn(seed) + show_cursor;
  };

  Process process({"--sim-fast", "stream"}, {.output = Stdout::terminal, .rows = 24});
  process.feed(pbm(noise(1)));
  process.wait_for_output("\n");
  process.feed(pbm(noise(2)) + pbm(noise(3)));
  const Outcome outcome = process.finish();
  check_success(outcome);
  CHECK(outcome.out == drawn(1) + redrawn(2) + redrawn(3));
}

TEST_CASE("a loop is redrawn for as long as the simulation lingers") {
  const std::string gif =
      make_gif(1, 1, {{.pixels = "#", .delay_cs = 10}, {.pixels = ".", .delay_cs = 10}});
  const Outcome outcome = run_icelcd(
      {"--sim-fast", "--sim-linger-ms", "400", "show", "--loop", "--fit", "stretch", "-"}, gif,
      {Stdout::terminal});
  check_success(outcome);
  Frame dark(128, 64);
  dark.invert();
  CHECK(count_of(drawing(dark, {.columns = 140}), outcome.out) == 3);
}

TEST_CASE("Ctrl-C in the demo leaves the cursor visible") {
  Process process({"--sim-fast", "demo"}, {Stdout::terminal});
  process.wait_for_output(hide_cursor);
  const Outcome outcome = process.stop_with(SIGINT);
  CHECK(outcome.signal == SIGINT);
  CHECK(outcome.err.empty());
  CHECK(outcome.out.ends_with(show_cursor));
}

TEST_CASE("backlight sets the brightness of the glass") {
  const auto [model, level, brightness] = GENERATE(table<std::string, std::string, double>(
      {{"--sim-fast", "off", 0}, {"--sim", "50%", 0.5}, {"--sim-fast", "on", 1}}));
  const Outcome outcome = run_icelcd({model, "backlight", level}, "", {Stdout::terminal});
  check_success(outcome);
  const std::string expected = drawing(Frame(128, 64), {}, cli::Motion::still, brightness);
  CHECK(outcome.out.starts_with(expected.substr(0, expected.find('m'))));
}

TEST_CASE("long work shows its progress on a terminal, wipes it, and is quiet in a pipe") {
  const Arguments shell = {"-c", R"("$0" --sim-fast list --sim-linger-ms 20 2>&1 >/dev/null)",
                           ICELCD_COMMAND};
  const Outcome watched = run_icelcd(shell, {}, {.output = Stdout::terminal, .program = "/bin/sh"});
  CHECK_THAT(watched.out, contains("simulating 20 ms more: 50 %"));
  CHECK(watched.out.ends_with("  \r"));
  CHECK(run_icelcd(shell, {}, {.program = "/bin/sh"}).out.empty());
}

}  // namespace
}  // namespace icelcd::test
