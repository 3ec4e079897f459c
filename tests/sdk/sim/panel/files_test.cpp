// The files that the simulator leaves: value change dumps and snapshots.

#include <png.h>
#include <sys/resource.h>

#include <csignal>
#include <string>
#include <vector>

#include "icelcd/sim/snapshot.hpp"
#include "panel/lcd_picture.hpp"
#include "panel/vcd_writer.hpp"
#include "support/catch.hpp"
#include "support/errors.hpp"
#include "support/scratch_directory.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

/// Runs `action` as if the disk were full: this process may open files, but not fill them.
template <typename Action>
void without_disk_space(Action action) {
  struct Limit {
    Limit() {
      getrlimit(RLIMIT_FSIZE, &original);
      const rlimit nothing{0, original.rlim_max};
      setrlimit(RLIMIT_FSIZE, &nothing);
    }
    ~Limit() {
      setrlimit(RLIMIT_FSIZE, &original);
      std::signal(SIGXFSZ, original_handler);
    }
    rlimit original{};
    void (*original_handler)(int) = std::signal(SIGXFSZ, SIG_IGN);
  };
  const Limit limit;
  action();
}

sim::RgbPicture load_png(const std::filesystem::path& path) {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  REQUIRE(png_image_begin_read_from_file(&image, path.c_str()) != 0);
  image.format = PNG_FORMAT_RGB;
  std::vector<std::uint8_t> samples(std::size_t{3} * image.width * image.height);
  REQUIRE(png_image_finish_read(&image, nullptr, samples.data(), 0, nullptr) != 0);
  return {static_cast<int>(image.width), static_cast<int>(image.height), samples};
}

int green_at(const sim::RgbPicture& picture, int x, int y) {
  return picture.samples.at((y * picture.width + x) * 3 + 1);
}

}  // namespace

TEST_CASE("a dump has initial values, only real changes, rounded times and an end") {
  const ScratchDirectory directory;
  sim::VcdWriter vcd(directory / "a.vcd", "top", {{"bit", 1, 1}, {"bus", 3, 0b110}});
  vcd.set(10ns, 0, 1);
  vcd.set(sim::Time{41'667}, 0, 0);
  vcd.set(42ns, 1, 0b001);
  vcd.finish(1us);
  CHECK(directory.read("a.vcd") == R"($timescale 1ns $end
$scope module top $end
$var wire 1 ! bit $end
$var wire 3 " bus [2:0] $end
$upscope $end
$enddefinitions $end
#0
$dumpvars
1!
b110 "
$end
#42
0!
b001 "
#1000
)");
}

TEST_CASE("a dump that cannot be opened or written is an error") {
  const ScratchDirectory directory;
  check_error([&] { return sim::VcdWriter(directory / "missing/a.vcd", "top", {{"bit"}}); },
              ErrorCode::file, "missing/a.vcd: No such file or directory");
  sim::VcdWriter vcd(directory / "a.vcd", "top", {{"bit"}});
  check_error([&] { without_disk_space([&] { vcd.finish(1us); }); }, ErrorCode::file,
              "a.vcd: File too large");
}

TEST_CASE("a PBM snapshot holds the exact dots, in rows padded to whole bytes") {
  const ScratchDirectory directory;
  const std::string name = GENERATE("glass.pbm", "GLASS.PBM");
  Frame glass(10, 2);
  glass.set(0, 0);
  glass.set(9, 0);
  glass.set(7, 1);
  glass.set(8, 1);
  sim::save_snapshot(glass, directory / name);
  CHECK(directory.read(name) == "P4\n10 2\n\x80\x40\x01\x80");
}

TEST_CASE("a PNG snapshot has dark dots, faint ones, gaps, shadows and a bezel") {
  const ScratchDirectory directory;
  Frame glass(128, 64);
  glass.set(60, 30);
  sim::save_snapshot(glass, directory / "glass.Png");
  const sim::RgbPicture picture = load_png(directory / "glass.Png");
  REQUIRE(picture.width == 863);
  REQUIRE(picture.height == 479);

  const int left = 48 + 60 * 6;
  const int middle = 48 + 30 * 6 + 2;
  const int on_dot = green_at(picture, left, middle);
  const int gap = green_at(picture, left - 1, middle);
  const int off_dot = green_at(picture, left - 2, middle);
  const int shaded_gap = green_at(picture, left + 5, middle);
  CHECK(on_dot < 60);
  CHECK(off_dot > 190);
  CHECK(gap > off_dot + 5);
  CHECK(shaded_gap < off_dot);
  CHECK(green_at(picture, 10, middle) < 60);
}

TEST_CASE("a snapshot's path is checked alike when saving and up front") {
  const ScratchDirectory directory;
  const auto [name, code, text] = GENERATE(table<std::string, ErrorCode, std::string>({
      {"glass.jpg", ErrorCode::invalid_argument, "end the name in .pbm"},
      {"glass", ErrorCode::invalid_argument, "end the name in .pbm"},
      {"missing/glass.png", ErrorCode::file, "missing/glass.png: No such file or directory"},
      {"file/glass.pbm", ErrorCode::file, "file/glass.pbm: Not a directory"},
  }));
  const std::filesystem::path path = directory.write("file", "").parent_path() / name;
  check_error([&] { sim::check_snapshot_path(path); }, code, text);
  check_error([&] { sim::save_snapshot(Frame(8, 8), path); }, code, text);
}

TEST_CASE("checking a good snapshot path creates nothing") {
  const ScratchDirectory directory;
  CHECK_NOTHROW(sim::check_snapshot_path("glass.png"));
  CHECK_NOTHROW(sim::check_snapshot_path(directory / "glass.pbm"));
  CHECK_FALSE(std::filesystem::exists(directory / "glass.pbm"));
}

TEST_CASE("a snapshot that does not fit on the disk is an error") {
  const ScratchDirectory directory;
  const auto save = [&] { sim::save_snapshot(Frame(8, 8), directory / "glass.pbm"); };
  check_error([&] { without_disk_space(save); }, ErrorCode::file, "glass.pbm: File too large");
}

}  // namespace icelcd::test
