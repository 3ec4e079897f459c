#include <csignal>
#include <filesystem>
#include <sstream>

#include "demo/scenes.hpp"
#include "icelcd/draw/picture.hpp"
#include "tools/icelcd/expectations.hpp"
#include "tools/icelcd/with_snapshot.hpp"

namespace icelcd::test {
namespace {

/// From black at the left to white at the right, and not of the panel's shape.
std::string grey_ramp() {
  std::string bytes = "P5\n64 64\n255\n";
  for (int dot = 0; dot < 64 * 64; ++dot) {
    bytes += static_cast<char>(dot % 64 * 4);
  }
  return bytes;
}

Frame rendered_ramp(const draw::PictureOptions& options) {
  std::istringstream input(grey_ramp());
  return draw::load_picture(input, "ramp", 128, 64, options);
}

TEST_CASE_METHOD(WithSnapshot, "show puts a file's exact dots on every panel, and prints nothing") {
  const auto [name, width, height] = GENERATE(table<std::string, int, int>(
      {{"128x64", 128, 64}, {"192x64-encoded", 192, 64}, {"128x128", 128, 128}}));
  const Frame picture = noise(1, width, height);
  const Outcome outcome =
      run_icelcd(simulated({"show", directory.write("in.pbm", pbm(picture)), "--panel", name}));
  check_success(outcome);
  CHECK(outcome.out.empty());
  CHECK(shows(glass(), picture));
}

TEST_CASE_METHOD(WithSnapshot, "show reads stdin, and heeds the picture options") {
  check_success(
      run_icelcd(simulated({"show", "--invert", "--fit", "stretch", "--dither", "threshold", "-"}),
                 grey_ramp()));
  CHECK(shows(glass(),
              rendered_ramp(
                  {.fit = draw::Fit::stretch, .dither = draw::Dither::threshold, .invert = true})));
}

TEST_CASE_METHOD(WithSnapshot, "show diffuses grey, and stream orders it") {
  check_success(run_icelcd(simulated({"show", "-"}), grey_ramp()));
  CHECK(shows(glass(), rendered_ramp({.dither = draw::Dither::diffusion})));
  check_success(run_icelcd(simulated({"stream"}), grey_ramp()));
  CHECK(shows(glass(), rendered_ramp({.dither = draw::Dither::ordered})));
}

TEST_CASE_METHOD(WithSnapshot, "a bad picture is refused before the bridge is opened") {
  const std::string file = GENERATE("missing.png", "cut.pbm", "words.txt", "two\nlines");
  static_cast<void>(directory.write("cut.pbm", pbm(noise(1)).substr(0, 500)));
  static_cast<void>(directory.write("words.txt", "no picture"));
  check_failure(run_icelcd(simulated({"show", directory / file})), 1, file.substr(0, 3));
  CHECK_FALSE(std::filesystem::exists(directory / "glass.pbm"));
}

TEST_CASE_METHOD(WithSnapshot, "clear turns every dot off") {
  check_success(run_icelcd(on_verilog({"clear", "--sim-write-only"})));
  CHECK(shows(glass(), Frame(128, 64)));
}

TEST_CASE_METHOD(WithSnapshot, "the option --sim-panel chooses the glass, whatever --panel says") {
  check_success(run_icelcd(simulated({"list", "--sim-panel", "256x64"})));
  CHECK(glass().starts_with("P4\n256 64\n"));
}

TEST_CASE_METHOD(WithSnapshot, "stream returns with its last frame on the panel") {
  const Outcome outcome =
      run_icelcd(simulated({"stream"}), pbm(noise(1)) + pbm(noise(2)) + pbm(noise(3)));
  check_success(outcome);
  CHECK(outcome.out.empty());
  CHECK(shows(glass(), noise(3)));
}

TEST_CASE_METHOD(WithSnapshot, "a stream that turns bad shows the frames before, and is traced") {
  const std::string input = pbm(noise(1)) + pbm(noise(2)) + pbm(noise(3)).substr(0, 500);
  const Outcome outcome = run_icelcd(on_verilog({"stream", "--trace", directory / "lcd.vcd",
                                                 "--usb-trace", directory / "usb.vcd"}),
                                     input);
  check_failure(outcome, 1, "standard input, frame 3");
  CHECK(shows(glass(), noise(2)));
  CHECK(count_of("lcd_rst_n", directory.read("lcd.vcd")) == 1);
  CHECK(count_of("usb_dp", directory.read("usb.vcd")) == 1);
}

TEST_CASE_METHOD(WithSnapshot, "a signal ends a stream that waits in the middle of a frame",
                 "[long]") {
  const int signal = GENERATE(SIGINT, SIGTERM);
  Process process(on_verilog({"stream", "--trace", directory / "lcd.vcd"}));
  process.feed(pbm(noise(1)));
  process.feed(pbm(noise(2)).substr(0, 500));
  const Outcome outcome = process.stop_with(signal);
  CHECK(outcome.signal == signal);
  CHECK(outcome.err.empty());
  CHECK(shows(glass(), noise(1)));
  CHECK(directory.read("lcd.vcd").ends_with('\n'));
}

TEST_CASE_METHOD(WithSnapshot, "stream --fps spaces the frames in the bridge's time", "[long]") {
  const auto milliseconds_at = [this](const std::string& rate) {
    check_success(
        run_icelcd(on_verilog({"stream", "--fps", rate, "--usb-trace", directory / "vcd"}),
                   pbm(noise(1)) + pbm(noise(2)) + pbm(noise(3))));
    CHECK(shows(glass(), noise(3)));
    const std::string trace = directory.read("vcd");
    return std::stod(trace.substr(trace.rfind("\n#") + 2)) / 1e6;
  };
  CHECK(std::abs(milliseconds_at("100/3") - milliseconds_at("100") - 2 * 20) < 1);
}

TEST_CASE("a rate that cannot be kept is refused with the limit") {
  const std::string rate = GENERATE("0", "1001", "-5", "fast", "nan", "1/4000", "9000/2");
  check_failure(run_icelcd({"--sim-fast", "stream", "--fps", rate}), 2, "1000");
}

TEST_CASE_METHOD(WithSnapshot, "a signal does not wait for frames that are queued for later") {
  Process process(simulated({"stream", "--fps", "1/3600"}));
  process.feed(pbm(noise(1)));
  process.feed(pbm(noise(2)));
  process.feed(pbm(noise(3)).substr(0, 500));
  CHECK(process.stop_with(SIGINT).signal == SIGINT);
  CHECK(shows(glass(), noise(2)));
}

TEST_CASE_METHOD(WithSnapshot, "stream --latest skips frames and ends on the last") {
  constexpr int frames = 2000;
  std::string input;
  for (int seed = 1; seed <= frames; ++seed) {
    input += pbm(noise(seed));
  }
  check_success(
      run_icelcd(on_verilog({"stream", "--latest", "--usb-trace", directory / "vcd"}), input));
  CHECK(shows(glass(), noise(frames)));
  // Drawing them all would take 9.6 s.
  const std::string trace = directory.read("vcd");
  CHECK(std::stod(trace.substr(trace.rfind("\n#") + 2)) < 3e9);

  const Outcome cut = run_icelcd(simulated({"stream", "--latest"}), pbm(noise(1)) + "P4\n128 64\n");
  check_failure(cut, 1, "cut");
  CHECK(shows(glass(), noise(1)));
}

TEST_CASE_METHOD(WithSnapshot, "a signal cuts a long linger short") {
  Process process(
      on_verilog({"clear", "--sim-linger-ms", "3600000", "--trace", directory / "vcd"}));
  process.wait_for_file(directory / "vcd");
  CHECK(process.stop_with(SIGINT).signal == SIGINT);
  CHECK(shows(glass(), Frame(128, 64)));
}

TEST_CASE_METHOD(WithSnapshot, "the option --sim-linger-ms lets so much more time pass", "[long]") {
  const auto last_nanosecond = [this](const std::string& linger) {
    check_success(run_icelcd(
        on_verilog({"clear", "--sim-linger-ms", linger, "--usb-trace", directory / "usb.vcd"})));
    const std::string trace = directory.read("usb.vcd");
    return std::stoll(trace.substr(trace.rfind("\n#") + 2));
  };
  CHECK(std::abs(last_nanosecond("7") - last_nanosecond("0") - 7'000'000) < 1000);
}

TEST_CASE_METHOD(WithSnapshot, "violations are listed with their times, and fail the command") {
  const Arguments slow_chips = {"show", "-", "--sim-write-only", "--sim-busy-us", "20.5"};
  const Outcome hurried = run_icelcd(simulated(slow_chips), pbm(noise(1)));
  CHECK(hurried.status == 1);
  CHECK(count_of("icelcd: violation at ", hurried.err) == 5);
  CHECK_THAT(hurried.err, contains("violations in all; keep --pace-us above"));

  Arguments paced = simulated(slow_chips);
  paced.insert(paced.end(), {"--pace-us", "22"});
  check_success(run_icelcd(paced, pbm(noise(1))));
  CHECK(shows(glass(), noise(1)));
}

TEST_CASE_METHOD(WithSnapshot, "a full disk is reported once, however many steps it fails") {
  check_failure(run_icelcd(on_verilog({"clear", "--trace", "/dev/full"})), 1,
                "/dev/full: No space");
  CHECK(glass().starts_with("P4"));
}

TEST_CASE_METHOD(WithSnapshot, "demo ends on the title") {
  check_success(run_icelcd(on_verilog({"demo"})));
  Frame title(128, 64);
  cli::demo::draw_title(title, 1);
  CHECK(shows(glass(), title));
}

}  // namespace
}  // namespace icelcd::test
