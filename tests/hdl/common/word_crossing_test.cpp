#include <Vword_crossing.h>

#include <vector>

#include "hdl/module.hpp"
#include "support/catch.hpp"

namespace icelcd::test {
namespace {

/// A writer and a reader that stall at random.
struct Traffic {
  Traffic(int seed, int stalls_percent) : crossing(seed), dice(seed), stalls(stalls_percent) {
    crossing->in_rst_i = 1;
    crossing->out_rst_i = 1;
    for (int i = 0; i < 3; ++i) {
      crossing.tick(crossing->in_clk_i);
      crossing.tick(crossing->out_clk_i);
    }
    crossing->in_rst_i = 0;
    crossing->out_rst_i = 0;
  }

  void clock_writer(bool has_more) {
    crossing->in_valid_i = level(has_more && !dice.chance(stalls));
    crossing->in_data_i = dice.byte();
    if (crossing->in_valid_i != 0 && crossing->in_ready_o != 0) {
      sent.push_back(crossing->in_data_i);
    }
    crossing.tick(crossing->in_clk_i);
  }

  void clock_reader() {
    crossing->out_ready_i = level(!dice.chance(stalls));
    if (crossing->out_valid_o != 0 && crossing->out_ready_i != 0) {
      received.push_back(crossing->out_data_o);
    }
    crossing.tick(crossing->out_clk_i);
  }

  Module<Vword_crossing> crossing;
  Dice dice;
  int stalls;
  std::vector<std::uint8_t> sent;
  std::vector<std::uint8_t> received;
};

TEST_CASE("word_crossing passes each word once between unrelated clocks") {
  constexpr int in_period = 101;
  const int out_period = GENERATE(7, 50, 100, 103, 202, 997);
  const int stalls_percent = GENERATE(0, 60);
  CAPTURE(out_period, stalls_percent);
  Traffic traffic(out_period + stalls_percent, stalls_percent);

  constexpr std::size_t words = 100;
  const int end = static_cast<int>(words) * 10 * (in_period + out_period);
  for (int time = 1; time < end; ++time) {
    if (time % in_period == 0) {
      traffic.clock_writer(traffic.sent.size() < words);
    }
    if (time % out_period == 0) {
      traffic.clock_reader();
    }
  }
  CHECK(traffic.sent.size() == words);
  CHECK(traffic.received == traffic.sent);
}

}  // namespace
}  // namespace icelcd::test
