// What the core asks of Windows itself.

#include <chrono>
#include <filesystem>

#include "common/environment.hpp"
#include "icelcd/device.hpp"
#include "support/catch.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

TEST_CASE("a wait is never cut down to whole milliseconds") {
  const std::chrono::nanoseconds duration = GENERATE(0us, 200us, 900us, 1900us);
  const std::unique_ptr<Transport> bridge = open_usb();
  for (int i = 0; i < 20; ++i) {
    const std::chrono::nanoseconds start = bridge->now();
    bridge->sleep(duration);
    CHECK((bridge->now() - start).count() >= duration.count());
  }
}

TEST_CASE("the default device is kept under APPDATA") {
  set_default_device("left");
  set_default_device("right");
  CHECK(std::filesystem::exists(environment_path("APPDATA") / "icelcd" / "device"));
  CHECK(default_device().value().id == "right");
  set_default_device("");
  CHECK(!default_device());
}

TEST_CASE("a folder whose name is not ASCII is read from the environment") {
  CHECK(environment_path("FOLDER_TO_READ") == std::filesystem::path(u8"José Ωmega"));
}

}  // namespace
}  // namespace icelcd::test
