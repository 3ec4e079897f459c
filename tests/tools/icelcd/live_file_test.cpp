#include <sys/stat.h>

#include <chrono>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <iterator>

#include "support/gif.hpp"
#include "tools/icelcd/expectations.hpp"

namespace icelcd::test {
namespace {

namespace fs = std::filesystem;

struct LiveDirectory {
  [[nodiscard]] Arguments with_live_file(const Arguments& command) const {
    Arguments arguments = {"--sim-fast", "--live", directory / "live.pbm"};
    arguments.insert(arguments.end(), command.begin(), command.end());
    return arguments;
  }

  /// False if the process ends first.
  bool comes_to_hold(Process& process, const Frame& glass) const {
    return process.wait_until([&] { return shows(directory.read("live.pbm"), glass); });
  }

  [[nodiscard]] std::ptrdiff_t file_count() const {
    return std::distance(fs::directory_iterator(directory / "."), fs::directory_iterator());
  }

  ScratchDirectory directory;
};

TEST_CASE_METHOD(LiveDirectory, "the live file has each frame while a command waits for input") {
  const auto command =
      GENERATE(Arguments{"stream"}, Arguments{"sim-run", "--", ICELCD_COMMAND, "stream"});
  Process process(with_live_file(command));
  process.feed(pbm(noise(1)));
  REQUIRE(comes_to_hold(process, noise(1)));

  std::ifstream early_reader(directory / "live.pbm", std::ios::binary);
  process.feed(pbm(noise(2)));
  CHECK(comes_to_hold(process, noise(2)));
  // The file was replaced, not written over.
  CHECK(shows({std::istreambuf_iterator<char>(early_reader), {}}, noise(1)));

  check_success(process.finish());
  CHECK(file_count() == 1);
}

TEST_CASE_METHOD(LiveDirectory, "the live file follows a loop while the simulation lingers") {
  const fs::path gif = directory.write(
      "blink.gif",
      make_gif(1, 1, {{.pixels = "#", .delay_cs = 7}, {.pixels = ".", .delay_cs = 7}}));
  Frame dark(128, 64);
  dark.invert();
  Process process(
      with_live_file({"--sim-linger-ms", "200000", "show", "--loop", "--fit", "stretch", gif}));
  for (int pass = 0; pass < 3; ++pass) {
    CHECK(comes_to_hold(process, dark));
    CHECK(comes_to_hold(process, Frame(128, 64)));
  }
  CHECK(process.stop_with(SIGINT).signal == SIGINT);
  CHECK(file_count() == 2);
}

TEST_CASE_METHOD(LiveDirectory, "an animation that is watched does not run ahead of its time") {
  const auto start = std::chrono::steady_clock::now();
  check_success(
      run_icelcd(with_live_file({"stream", "--fps", "1"}), pbm(noise(1)) + pbm(noise(2))));
  // A loaded machine only makes this longer. A tenth of a second may be made up for.
  CHECK(std::chrono::steady_clock::now() - start >= std::chrono::milliseconds(900));
}

TEST_CASE_METHOD(LiveDirectory, "the live file ends as the snapshot does, whatever the command") {
  const auto [command, extension] = GENERATE(table<Arguments, std::string>(
      {{{"text", "Hello"}, ".png"}, {{"doctor"}, ".pbm"}, {{"list"}, ".pbm"}}));
  Arguments arguments = {"--sim-fast", "--live", directory / ("live" + extension), "--snapshot",
                         directory / ("last" + extension)};
  arguments.insert(arguments.end(), command.begin(), command.end());
  check_success(run_icelcd(arguments));
  CHECK((directory.read("live" + extension) == directory.read("last" + extension)));
  CHECK(file_count() == 2);
}

TEST_CASE_METHOD(LiveDirectory, "a live file that is a link stays one") {
  fs::create_symlink(directory.write("target.pbm", ""), directory / "live.pbm");
  check_success(run_icelcd(with_live_file({"show", "-"}), pbm(noise(1))));
  CHECK(shows(directory.read("target.pbm"), noise(1)));
}

TEST_CASE_METHOD(LiveDirectory, "a bad live file is refused before anything runs") {
  const auto run_with = [](const std::string& path) {
    return run_icelcd({"--live", path, "sim-run", "--", "/bin/echo", "it ran"});
  };
  check_failure(run_with(directory / "live.jpg"), 2, "format of the live file");
  check_failure(run_with(directory / "missing/live.png"), 1, "No such file");
  REQUIRE(mkfifo((directory / "fifo.pbm").c_str(), S_IRWXU) == 0);
  check_failure(run_with(directory / "fifo.pbm"), 1, "not a plain file");

  const std::string same = directory / "./live.pbm";
  check_failure(run_icelcd(with_live_file({"--snapshot", same, "clear"})), 2, "two outputs");
  check_failure(run_icelcd(with_live_file({"read", same})), 2, "two outputs");
  check_failure(run_icelcd({"--live", same, "clear"}), 2, "--live needs --sim");
  CHECK(file_count() == 1);
}

TEST_CASE_METHOD(LiveDirectory, "a live file that fails later is reported once, at once") {
  const fs::path live = directory / "live.pbm";
  Process process({"-c", R"("$0" --sim-fast --live "$1" stream 2>&1)", ICELCD_COMMAND, live},
                  {.program = "/bin/sh"});
  process.feed(pbm(noise(1)));
  REQUIRE(comes_to_hold(process, noise(1)));
  fs::remove(live);
  fs::create_directory(live);
  process.feed(pbm(noise(2)));
  process.wait_for_output("\n");
  process.feed(pbm(noise(3)));

  const Outcome outcome = process.finish();
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out, contains("live.pbm: Is a directory"));
  CHECK(count_of("\n", outcome.out) == 1);
  CHECK(file_count() == 1);
}

}  // namespace
}  // namespace icelcd::test
