// The way into the guest, on which every other case here relies.

#include <string>

#include "judges/linux/harness/guest.hpp"
#include "support/simulation.hpp"

namespace icelcd::test {
namespace {

TEST_CASE("commands reach the guest whole while orphaned processes end") {
  sim::Simulator simulator;
  Guest guest(simulator);
  guest.run("(while :; do (true &); done >/dev/null 2>&1 &)");

  const std::string long_word(500, 'x');
  for (int repeat = 0; repeat < 10; ++repeat) {
    CHECK(guest.run("echo " + long_word) == long_word);
  }
}

}  // namespace
}  // namespace icelcd::test
