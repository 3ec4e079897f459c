// What show adds to a plain still: grey, animation, turning and a threshold.
#include <png.h>

#include <cmath>
#include <csignal>
#include <set>

#include "icelcd/sim/snapshot.hpp"
#include "support/gif.hpp"
#include "tools/icelcd/expectations.hpp"

namespace icelcd::test {
namespace {

class WithShow {
 protected:
  [[nodiscard]] Arguments showing(const std::string& file, Arguments options,
                                  const std::string& snapshot = "glass.pbm") const {
    options.insert(options.begin(), {"--sim-fast", "--snapshot", directory / snapshot, "show",
                                     directory.write("picture", file)});
    return options;
  }
  [[nodiscard]] Arguments showing_on_verilog(const std::string& file,
                                             const Arguments& options) const {
    Arguments all = showing(file, options);
    all.front() = "--sim";
    return all;
  }

  [[nodiscard]] std::string glass() const { return directory.read("glass.pbm"); }

  ScratchDirectory directory;
};

/// From white to black, 32 dots each.
std::string four_bands() {
  std::string bytes = "P5\n128 64\n255\n";
  for (int dot = 0; dot < 128 * 64; ++dot) {
    bytes += static_cast<char>(255 - dot % 128 / 32 * 85);
  }
  return bytes;
}

Frame bands_from(int left) {
  Frame frame(128, 64);
  for (int dot = 0; dot < 128 * 64; ++dot) {
    frame.set(dot % 128, dot / 128, dot % 128 >= left);
  }
  return frame;
}

/// The mean green of the middle of each band, as it is drawn in a PNG snapshot.
std::vector<double> greens_of_bands(const std::filesystem::path& path) {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  REQUIRE(png_image_begin_read_from_file(&image, path.c_str()) != 0);
  image.format = PNG_FORMAT_RGB;
  std::vector<std::uint8_t> samples(std::size_t{3} * image.width * image.height);
  REQUIRE(png_image_finish_read(&image, nullptr, samples.data(), 0, nullptr) != 0);

  constexpr std::size_t side = 120;
  std::vector<double> greens(4);
  for (std::size_t band = 0; band < greens.size(); ++band) {
    for (std::size_t pixel = 0; pixel < side * side; ++pixel) {
      const std::size_t x = 84 + band * 192 + pixel % side;
      const std::size_t y = 180 + pixel / side;
      greens[band] += samples[3 * (y * image.width + x) + 1] / double{side * side};
    }
  }
  return greens;
}

/// Two pixels wide, so that each is half of the panel.
std::string blinking_gif(int first_delay_cs, int second_delay_cs) {
  return make_gif(2, 1, {{"##", 0, first_delay_cs}, {".#", 0, second_delay_cs}});
}

TEST_CASE_METHOD(WithShow, "grey plays on through a reset glitch, and the PNG shows even steps") {
  const Outcome outcome =
      run_icelcd(showing(four_bands(), {"--grey", "4", "--sim-fault", "reset@60"}, "grey.png"));
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err, contains("has reset itself"));

  sim::save_snapshot(bands_from(128), directory / "clear.png");
  sim::save_snapshot(bands_from(0), directory / "dark.png");
  const std::vector<double> clear = greens_of_bands(directory / "clear.png");
  const std::vector<double> dark = greens_of_bands(directory / "dark.png");
  const std::vector<double> grey = greens_of_bands(directory / "grey.png");
  for (int band = 0; band < 4; ++band) {
    const double darkness = (clear[band] - grey[band]) / (clear[band] - dark[band]);
    CAPTURE(band, darkness);
    CHECK(std::abs(darkness - band / 3.0) < 0.06);
  }
}

TEST_CASE_METHOD(WithShow, "a still's PNG is settled at once") {
  check_success(run_icelcd(showing(pbm(noise(1)), {}, "glass.png")));
  sim::save_snapshot(noise(1), directory / "settled.png");
  const bool same = directory.read("glass.png") == directory.read("settled.png");
  CHECK(same);
}

TEST_CASE_METHOD(WithShow, "grey that cannot be shown is refused with the limit") {
  const auto [options, status, text] = GENERATE(table<Arguments, int, std::string>({
      {{"--grey", "9"}, 2, "from 2 to 8"},
      {{"--grey", "4", "--grey-rate", "200"}, 2, "from 30 to 158"},
      {{"--grey-rate", "67"}, 2, "needs --grey"},
      {{"--grey", "4", "--loop"}, 2, "does not go with --loop"},
      {{"--grey", "4", "--grey-rate", "120", "--sim-write-only"}, 1, "30 to 96 Hz"},
  }));
  check_failure(run_icelcd(showing(four_bands(), options)), status, text);
}

TEST_CASE_METHOD(WithShow, "the option --threshold and --rotate reach the picture") {
  check_success(run_icelcd(showing(four_bands(), {"--threshold", "80"})));
  CHECK(shows(glass(), bands_from(32)));
  check_success(
      run_icelcd(showing(four_bands(), {"--threshold", "80", "--rotate", "180", "--invert"})));
  CHECK(shows(glass(), bands_from(96)));
}

TEST_CASE_METHOD(WithShow, "show says which layout it chose for a C array, unless it was told") {
  const Frame half = bands_from(61);
  std::string source = "char a[] = {";
  for (const int byte : half.bytes()) {
    source += std::to_string(byte) + ",";
  }
  check_failure(run_icelcd(showing(source + "};", {})), 0, "'pages'");
  CHECK(shows(glass(), half));
  check_success(run_icelcd(showing(source + "};", {"--layout", "Rows"})));
  CHECK_FALSE(shows(glass(), half));
}

TEST_CASE_METHOD(WithShow, "an animation plays once with its delays, and its last frame stays",
                 "[long]") {
  const auto end_in_ms = [this](int first_delay_cs) {
    check_success(run_icelcd(showing_on_verilog(blinking_gif(first_delay_cs, 60'000),
                                                {"--usb-trace", directory / "usb.vcd"})));
    CHECK(shows(glass(), bands_from(64)));
    const std::string trace = directory.read("usb.vcd");
    return std::stod(trace.substr(trace.rfind("\n#") + 2)) / 1e6;
  };
  CHECK(std::abs(end_in_ms(7) - end_in_ms(4) - 30) < 2);
}

TEST_CASE_METHOD(WithShow, "with --loop an animation goes on after the command") {
  std::set<std::string> seen;
  for (const std::string linger : {"15", "45"}) {
    check_success(run_icelcd(showing(blinking_gif(3, 3), {"--loop", "--sim-linger-ms", linger})));
    seen.insert(glass());
  }
  const bool both_frames = seen == std::set{pbm(bands_from(0)), pbm(bands_from(64))};
  CHECK(both_frames);
}

TEST_CASE_METHOD(WithShow, "a loop that the bridge cannot hold is refused with the limit") {
  std::vector<GifStrip> frames;
  for (int pair = 0; pair < 70; ++pair) {
    frames.insert(frames.end(), {{"##"}, {".."}});
  }
  check_failure(run_icelcd(showing(make_gif(2, 1, frames), {"--loop"})), 1, "holds 131072");
}

TEST_CASE_METHOD(WithShow, "Ctrl-C cuts a long hold short") {
  Process process(showing_on_verilog(blinking_gif(60'000, 2), {"--trace", directory / "vcd"}));
  process.wait_for_file(directory / "vcd");
  const Outcome outcome = process.stop_with(SIGINT);
  CHECK(outcome.signal == SIGINT);
  CHECK(outcome.err.empty());
}

}  // namespace
}  // namespace icelcd::test
