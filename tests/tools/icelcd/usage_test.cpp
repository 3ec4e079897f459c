#include <filesystem>
#include <sstream>

#include "tools/icelcd/expectations.hpp"

namespace icelcd::test {
namespace {

Arguments commands_in(const std::string& help) {
  std::istringstream lines(help.substr(help.find("Commands:\n")));
  Arguments names;
  std::string line;
  std::getline(lines, line);
  while (std::getline(lines, line) && !line.empty()) {
    std::istringstream(line) >> names.emplace_back();
  }
  return names;
}

TEST_CASE("every --help has an example") {
  const Outcome overview = run_icelcd({"--help"});
  check_success(overview);
  CHECK_THAT(overview.out, contains("Examples:\n  icelcd "));

  const Arguments names = commands_in(overview.out);
  CHECK(names.size() >= 8);
  for (const std::string& name : names) {
    const Outcome outcome = run_icelcd({"--sim", name, "--help"});
    check_success(outcome);
    CHECK_THAT(outcome.out.substr(outcome.out.find("Examples:\n")), contains(" " + name));
  }
}

TEST_CASE("the option --version prints the release") {
  const Outcome outcome = run_icelcd({"--version"});
  check_success(outcome);
  CHECK(outcome.out == "icelcd " ICELCD_VERSION "\n");
}

TEST_CASE("bad usage gives status 2, and names the mistake") {
  struct Mistake {
    Arguments arguments;
    std::string cause;
  };
  const auto [arguments, cause] = GENERATE(values<Mistake>({
      {{}, "no command was given; see 'icelcd --help'"},
      {{"shwo"}, "unknown command 'shwo'"},
      {{"--sim", "clear", "--fast"}, "unknown option '--fast'; see 'icelcd clear --help'"},
      {{"--sim", "clear", "demo"}, "unexpected argument 'demo'"},
      {{"--sim", "--size", "16", "text", "a"}, "--size belongs to a command"},
      {{"--sim", "show"}, "FILE is required"},
      {{"--sim", "show", "-", "--fit", "zoom"}, "--fit: 'zoom' is not contain, cover or stretch"},
      {{"--sim", "backlight", "101"}, "LEVEL: '101' is not"},
      {{"--sim", "backlight", "dim"}, "LEVEL: 'dim' is not"},
      {{"--sim", "clear", "--panel", "96x48"}, "192x64-encoded"},
      {{"--sim", "clear", "--sim-panel", "96x48"}, "--sim-panel: "},
      {{"--sim", "clear", "--pace-us", "0"}, "from 1 to 255"},
      {{"--sim", "clear", "--trace", ""}, "--trace"},
      {{"--sim", "clear", "--snapshot", "glass.jpg"}, ".pbm"},
      {{"--sim", "--sim-fast", "bench"}, "use --sim"},
      {{"show", "-", "--sim-write-only"}, "--sim-write-only needs --sim"},
  }));
  check_failure(run_icelcd(arguments), 2, cause);
}

TEST_CASE("output paths are checked before anything is written") {
  const ScratchDirectory directory;
  const std::string trace = directory / "lcd.vcd";
  const auto with_trace_and = [&trace](const std::string& option, const std::string& path) {
    return run_icelcd({"--sim", "clear", "--trace", trace, option, path});
  };
  std::filesystem::create_directory(directory / "folder.png");

  check_failure(with_trace_and("--snapshot", directory / "no/glass.png"), 1, "No such file");
  check_failure(with_trace_and("--snapshot", directory / "folder.png"), 1, "Is a directory");
  check_failure(with_trace_and("--usb-trace", directory / "no/usb.vcd"), 1, "No such file");
  check_failure(with_trace_and("--usb-trace", directory / "./lcd.vcd"), 2, "two outputs");
  CHECK_FALSE(std::filesystem::exists(trace));
}

TEST_CASE("a stdout that nobody reads does no harm") {
  const ScratchDirectory directory;
  const Stdout output = GENERATE(Stdout::closed, Stdout::broken_pipe);
  check_success(run_icelcd({"--sim", "info", "--trace", directory / "vcd"}, "", {output}));
  CHECK(directory.read("vcd").starts_with('$'));
  CHECK(count_of("frames shown", directory.read("vcd")) == 0);
}

TEST_CASE("a stdout that cannot be written is a failure") {
  check_failure(run_icelcd({"--version"}, "", {Stdout::full_disk}), 1, "standard output");
}

}  // namespace
}  // namespace icelcd::test
