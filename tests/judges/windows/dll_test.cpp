// Runs C programs under Wine, with the DLL that tools/windows has made.

#include <libusb.h>

#include <string>

#include "icelcd/frame.hpp"
#include "icelcd/icelcd.h"
#include "sdk/c/pattern.h"
#include "support/catch.hpp"
#include "support/process.hpp"

namespace icelcd::test {
namespace {

Outcome run_in_wine(const Arguments& command, Arguments environment = {}) {
  Arguments arguments = {ICELCD_CROSS_DIRECTORY, "run"};
  arguments.insert(arguments.end(), command.begin(), command.end());
  environment.emplace_back("PATH=/usr/bin:/bin");
  return Process(arguments, {.environment = environment, .program = ICELCD_WINE_SESSION}).finish();
}

void check_glass_after(const Arguments& command, bool (*has_dot)(int x, int y)) {
  Frame expected(128, 64);
  for (int y = 0; y < expected.height(); ++y) {
    for (int x = 0; x < expected.width(); ++x) {
      expected.set(x, y, has_dot(x, y));
    }
  }
  const ScratchDirectory scratch;
  const Outcome outcome = run_in_wine(command, {"STAND_IN_GLASS=" + (scratch / "glass").string()});
  INFO(command.back() << ": " << outcome.err);
  CHECK(outcome.status == 0);
  const bool is_as_expected = scratch.read("glass") == to_pbm(expected);
  CHECK(is_as_expected);
}

std::string complaint_if_opening_gives(libusb_error error) {
  return run_in_wine({"with-stand-in/chessboard.exe"},
                     {"STAND_IN_OPEN_ERROR=" + std::to_string(error)})
      .err;
}

TEST_CASE("with the real libusb the example finds no bridge") {
  const Outcome outcome = run_in_wine({"bin/chessboard.exe"});
  CHECK_THAT(outcome.err, contains("chessboard: no bridge is plugged in; check its cable"));
  CHECK(outcome.status == 1);
}

TEST_CASE("the example shows its chessboard") {
  check_glass_after({"with-stand-in/chessboard.exe"},
                    [](int x, int y) { return (x / 8 + y / 8) % 2 == 0; });
}

TEST_CASE("the C API's scenarios reach the glass") {
  const std::string scenario =
      GENERATE("pages", "rows", "padded-inverted-rows", "latest", "skipped-hold", "loop",
               "bad-pictures", "bad-arguments", "threads");
  check_glass_after({"with-stand-in/c_client.exe", scenario}, pattern_has_dot);
}

TEST_CASE("a bridge that is held or has no driver is called so") {
  CHECK_THAT(complaint_if_opening_gives(LIBUSB_ERROR_ACCESS), contains("it is in use"));
  CHECK_THAT(complaint_if_opening_gives(LIBUSB_ERROR_NOT_SUPPORTED), contains("WinUSB driver"));
}

TEST_CASE("an unplugging is noticed though libusb never says so") {
  const Outcome outcome =
      run_in_wine({"with-stand-in/c_client.exe", "fault"}, {"STAND_IN_FAULT=unplug@1"});
  CHECK_THAT(outcome.out, contains("result " + std::to_string(ICELCD_ERROR_UNPLUGGED) + ": "));
}

}  // namespace
}  // namespace icelcd::test
