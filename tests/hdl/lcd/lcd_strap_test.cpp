#include <Vlcd_strap.h>

#include "hdl/module.hpp"
#include "support/catch.hpp"

namespace icelcd::test {
namespace {

constexpr int clocks_per_tick = 50;

TEST_CASE("the read strap counts only after a whole tick, and stops counting at once") {
  const int phase = GENERATE(range(0, clocks_per_tick, 7));
  Module<Vlcd_strap> strap(phase + 1);
  strap->strap_n_i = 1;
  strap.reset();
  int clock = phase;
  const auto hold = [&](bool low, int clocks) {
    bool allowed = false;
    for (int i = 0; i < clocks; ++i) {
      strap->strap_n_i = level(!low);
      strap->millisecond_i = level(++clock % clocks_per_tick == 0);
      strap.tick();
      allowed = allowed || strap->may_read_o != 0;
    }
    return allowed;
  };

  for (int glitch = 0; glitch < 10; ++glitch) {
    CHECK_FALSE(hold(true, clocks_per_tick - 1));
    CHECK_FALSE(hold(false, 3));
  }
  CHECK(hold(true, 2 * clocks_per_tick + 3));
  hold(false, 3);
  CHECK(strap->may_read_o == 0);
}

}  // namespace
}  // namespace icelcd::test
