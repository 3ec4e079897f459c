#include <filesystem>

#include "tools/icelcd/expectations.hpp"

namespace icelcd::test {
namespace {

class WithProfiles {
 protected:
  [[nodiscard]] std::string profile(const std::string& name, const std::string& body) const {
    std::filesystem::create_directories((directory / name).parent_path());
    return directory.write(name, "version = 1\n" + body);
  }

  [[nodiscard]] Outcome run(Arguments arguments, const std::string& input = {}) const {
    arguments.insert(arguments.begin(), {"--sim-fast", "--snapshot", directory / "glass.pbm"});
    return run_icelcd(arguments, input, {.environment = environment});
  }

  [[nodiscard]] std::string glass() const { return directory.read("glass.pbm"); }

  [[nodiscard]] std::string size_of_panel(Arguments arguments = {}) const {
    arguments.emplace_back("list");
    check_success(run(arguments));
    return glass().substr(3, glass().find('\n', 3) - 3);
  }

  ScratchDirectory directory;
  std::vector<std::string> environment;
};

TEST_CASE_METHOD(WithProfiles, "a module unlike any built-in one shows a picture dot for dot") {
  const std::string odd = profile("odd.toml", R"(
      idle = "11"
      height = 61
      upside_down = true
      reset_pin = false
      chip0 = {select = "00", width = 50, reversed = true}
      chip1 = {select = "01"}
      chip2 = {select = "10", width = 46, reversed = true})");
  const Frame picture = noise(1, 160, 61);
  check_success(run({"--panel", odd, "show", "-"}, pbm(picture)));
  CHECK(shows(glass(), picture));
}

TEST_CASE_METHOD(WithProfiles, "with no panel named, a picture is made for the one that is found") {
  const std::string floating = GENERATE("charge", "high", "noise");
  const Frame picture = noise(1, 192, 64);
  check_success(
      run({"--sim-panel", "192x64", "--sim-floating", floating, "show", "-"}, pbm(picture)));
  CHECK(shows(glass(), picture));
}

TEST_CASE_METHOD(WithProfiles,
                 "a wrong panel is refused or warned of, and info tells the right one") {
  check_failure(run({"--sim-panel", "192x64", "--panel", "128x64", "clear"}), 1, "as a 192x64");
  const Outcome too_small = run({"--sim-panel", "128x128", "--panel", "128x64", "clear"});
  CHECK(too_small.status == 0);
  CHECK(too_small.err ==
        "icelcd: panel '128x64' leaves out part of the glass: the module is wired as a 128x128\n");

  const std::string found = run({"--sim-panel", "192x64", "info"}).out;
  CHECK_THAT(found, contains("panel               192x64\npanel source        found\n"));
  CHECK_THAT(run({"--sim-write-only", "info"}).out, contains("panel source        assumed\n"));
}

TEST_CASE_METHOD(WithProfiles, "one select line can serve two chips") {
  const std::string one_line =
      profile("one.toml", "idle = '0'\nchip0.select = '0'\nchip1.select = '1'");
  check_success(run({"--panel", one_line, "show", "-"}, pbm(noise(1))));
  CHECK(shows(glass(), noise(1)));
}

TEST_CASE_METHOD(WithProfiles, "a module that differs from its profile shows the difference") {
  const std::string turned = profile("turned.toml", "base = '128x64'\nupside_down = true");
  const std::string option = GENERATE("--panel", "--sim-panel");
  Frame corner(128, 64);
  corner.set(1, 2);
  check_success(run({"--panel", "128x64", "--sim-panel", "128x64", option, turned, "show", "-"},
                    pbm(corner)));
  Frame opposite(128, 64);
  opposite.set(126, 61);
  CHECK(shows(glass(), opposite));
}

TEST_CASE_METHOD(WithProfiles,
                 "the option --panel beats ICELCD_PANEL, which beats the user's own profile") {
  environment = {"HOME=" + (directory / "home").string()};
  CHECK(size_of_panel() == "128 64");
  static_cast<void>(profile("home/.config/icelcd/panel.toml", "base = '192x64'"));
  CHECK(size_of_panel() == "192 64");

  static_cast<void>(profile("xdg/icelcd/panel.toml", "base = '256x64'"));
  environment.push_back("XDG_CONFIG_HOME=" + (directory / "xdg").string());
  CHECK(size_of_panel() == "256 64");

  environment.emplace_back("ICELCD_PANEL=128x128");
  CHECK(size_of_panel() == "128 128");
  CHECK(size_of_panel({"--panel", "128x64-low"}) == "128 64");
}

TEST_CASE_METHOD(WithProfiles, "a wrong profile is reported from wherever it was named") {
  const std::string wrong = profile("icelcd/panel.toml", "bass = '192x64'");
  check_failure(run({"--panel", wrong, "clear"}), 1, wrong + ", line 2: there is no key 'bass'");

  environment = {"XDG_CONFIG_HOME=" + (directory / "").string()};
  check_failure(run({"clear"}), 1, wrong + ", line 2");
  environment.emplace_back("ICELCD_PANEL=12864");
  check_failure(run({"clear"}), 1, "ICELCD_PANEL: there is no panel '12864'");

  CHECK(size_of_panel({"--panel", "192x64"}) == "192 64");
  check_success(run({"--help"}));
}

}  // namespace
}  // namespace icelcd::test
