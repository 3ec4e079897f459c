#include "support/small_bitstream.hpp"
#include "tools/icelcd/expectations.hpp"

namespace icelcd::test {
namespace {

struct Files {
  ScratchDirectory scratch;
  std::string in = scratch.write("in.bin", small_bitstream());
  std::string out = scratch / "out.bin";
};

TEST_CASE_METHOD(Files, "personalise with one file says what it holds") {
  const Outcome outcome = run_icelcd({"personalise", in});
  check_success(outcome);
  CHECK(outcome.out ==
        "board          small\n"
        "serial number  none\n"
        "panel          not named\n"
        "boot picture   built in\n"
        "personality    native\n");
}

TEST_CASE_METHOD(Files, "personalise names a panel only if --panel is given") {
  const Outcome outcome = run_icelcd({"personalise", in, out, "--serial", "desk"}, "",
                                     {.environment = {"ICELCD_PANEL=192x64"}});
  check_success(outcome);
  CHECK_THAT(outcome.out, contains("not named"));
  CHECK_THAT(run_icelcd({"personalise", in, out, "--panel", "128x64"}).out, contains("128x64"));
}

TEST_CASE_METHOD(Files, "what personalise puts in, step by step, takes effect in the simulator") {
  const Frame picture = noise(1, 192, 64);
  const std::string picture_file = scratch.write("logo.pbm", pbm(picture));
  check_success(run_icelcd({"personalise", in, out, "--serial", "desk", "--panel", "192x64"}));
  check_success(run_icelcd({"personalise", out, out, "--boot-picture", picture_file}));
  CHECK(run_icelcd({"personalise", out, out, "--pace-us", "30"}).out ==
        "board          small\n"
        "serial number  desk\n"
        "panel          192x64, pace 30 us\n"
        "boot picture   custom\n"
        "personality    native\n");

  const auto ask = [this](const std::string& device) {
    return run_icelcd({"--sim", "--sim-bitstream", out, "--sim-panel", "192x64", "--device", device,
                       "--sim-linger-ms", "20", "--snapshot", scratch / "glass.pbm", "info"});
  };
  check_success(ask("desk"));
  CHECK(shows(scratch.read("glass.pbm"), picture));
  check_failure(ask("shelf"), 1, "'shelf'");
}

TEST_CASE_METHOD(Files, "personalise writes nothing if anything is wrong") {
  const std::string cut = scratch.write("cut.bin", small_bitstream().substr(0, 100));
  check_failure(run_icelcd({"personalise", cut, out}), 1, "cut.bin is cut short");
  check_failure(run_icelcd({"personalise", scratch / "none.bin", out}), 1, "cannot read");
  check_failure(run_icelcd({"personalise", in, scratch / "no/out.bin"}), 1, "cannot write");
  check_failure(run_icelcd({"personalise", in, out, "--boot-picture", cut}), 1, "cut.bin");
  check_failure(run_icelcd({"personalise", in, out, "--serial", "a b"}), 2, "--serial");
  check_failure(run_icelcd({"personalise", in, out, "--pace-us", "9"}), 2, "add --panel");
  check_failure(run_icelcd({"personalise", in, "--serial", "desk"}), 2, "give OUT");
  check_failure(run_icelcd({"personalise", in, "--personality", "gud"}), 2, "give OUT");
  check_failure(run_icelcd({"personalise", in, out, "--personality", "good"}), 2, "native or gud");
  check_failure(run_icelcd({"--sim", "--sim-bitstream", cut, "info"}), 1, "cut.bin is cut short");
  CHECK_FALSE(std::filesystem::exists(out));
}

TEST_CASE_METHOD(Files, "GUD takes the default panel only if the bitstream names none") {
  const auto make_gud = [this](const std::string& file, const std::string& default_panel) {
    return run_icelcd({"personalise", file, out, "--personality", "gud"}, "",
                      {.environment = {"ICELCD_PANEL=" + default_panel}});
  };
  CHECK(make_gud(in, "192x64").out ==
        "board          small\n"
        "serial number  none\n"
        "panel          192x64, pace 15 us\n"
        "boot picture   built in\n"
        "personality    gud\n");
  CHECK_THAT(make_gud(out, "256x64").out, contains("192x64"));
}

TEST_CASE_METHOD(Files, "inversion goes with the personality, and the way back loses nothing") {
  const auto change = [this](std::vector<std::string> options) {
    options.insert(options.begin(), {"personalise", out, out});
    return run_icelcd(options);
  };
  check_success(run_icelcd({"personalise", in, out, "--panel", "128x64", "--serial", "desk"}));
  const std::string native = scratch.read("out.bin");

  CHECK(change({"--personality", "gud", "--invert"}).out.ends_with(" gud, inverted\n"));
  CHECK(change({"--panel", "128x64", "--serial", "desk"}).out.ends_with(" gud, inverted\n"));
  CHECK(change({"--personality", "gud"}).out.ends_with(" gud\n"));
  check_failure(change({"--invert"}), 2, "add --personality gud");
  CHECK(change({"--personality", "native"}).out.ends_with(" native\n"));
  CHECK((scratch.read("out.bin") == native));
}

TEST_CASE_METHOD(Files, "a GUD bridge is listed as one, and commands that draw say why they fail",
                 "[long]") {
  check_success(run_icelcd({"personalise", in, out, "--personality", "gud", "--serial", "desk"}));
  const auto ask = [this](std::vector<std::string> command) {
    command.insert(command.begin(), {"--sim", "--sim-bitstream", out});
    return run_icelcd(command);
  };
  CHECK(ask({"list"}).out ==
        "PORT        SERIAL            RELEASE  PRODUCT        PERSONALITY  DRIVER\n"
        "sim         desk              " ICELCD_VERSION "    KS0108 bridge  gud          -\n");
  check_success(ask({"info"}));
  check_success(ask({"bootloader"}));
  for (const std::vector<std::string>& command :
       {std::vector<std::string>{"clear"}, {"doctor"}, {"read", scratch / "ram.pbm"}}) {
    check_failure(ask(command), 1, "is a GUD display");
  }
}

TEST_CASE_METHOD(Files, "the fast model refuses GUD and traces, and names the Verilog's option") {
  check_success(run_icelcd({"personalise", in, out, "--personality", "gud"}));
  check_failure(run_icelcd({"--sim-fast", "--sim-bitstream", out, "list"}), 1, "with --sim ");
  check_failure(run_icelcd({"--sim-fast", "--trace", scratch / "vcd", "list"}), 1, "with --sim ");
}

TEST_CASE("bootloader ends once the bridge has taken the request") {
  check_success(run_icelcd({"--sim", "bootloader"}));
}

}  // namespace
}  // namespace icelcd::test
