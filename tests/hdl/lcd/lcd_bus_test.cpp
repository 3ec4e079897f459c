#include <Vlcd_bus.h>
#include <Vlcd_bus_other_clock.h>

#include <vector>

#include "hdl/module.hpp"
#include "panel/circuit.hpp"
#include "support/catch.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

struct OwnClock {
  using Model = Vlcd_bus;
  static constexpr int mhz = 24;
};

struct OtherClock {
  using Model = Vlcd_bus_other_clock;
  static constexpr int mhz = ICELCD_OTHER_CLOCK_MHZ;
};

struct Cycle {
  std::uint8_t select = 0b01;
  bool rs = false;
  bool read = false;
  std::uint8_t data = 0;
  bool hold = false;
};

constexpr std::uint8_t busy_flag = 0x80;
constexpr std::uint8_t set_column = 0x40;
constexpr std::uint8_t set_page = 0xB8;

/// lcd_bus in its pad registers, wired to the panel model, on a clock that is 0.25 % fast.
template <typename Clock>
class BusBench {
 public:
  explicit BusBench(const sim::CircuitOptions& options = {}) : circuit_(options) {
    bus_->may_read_i = level(circuit_.strap_fitted());
    bus_->idle_select_i = 0;
    bus_->valid_i = 0;
    bus_.reset();
    wait(3us);
    now_ += 50ms;  // The panel wakes up after its reset; we need no clocks meanwhile.
  }

  /// Returns whether the bus took the cycle within a few cycles' time.
  bool offer(const Cycle& cycle) {
    bus_->valid_i = 1;
    bus_->select_i = cycle.select;
    bus_->rs_i = level(cycle.rs);
    bus_->read_i = level(cycle.read);
    bus_->data_i = cycle.data;
    bus_->hold_i = level(cycle.hold);
    bus_.settle();
    bool taken = false;
    for (const sim::Time end = now_ + 5us; !taken && now_ < end; clock()) {
      taken = bus_->ready_o != 0;
    }
    bus_->valid_i = 0;
    return taken;
  }

  std::uint8_t run(const Cycle& cycle) {
    REQUIRE(offer(cycle));
    const sim::Time end = now_ + 200us;
    while (bus_->done_o == 0 && now_ < end) {
      clock();
    }
    REQUIRE(bus_->done_o == 1);
    return bus_->data_o;
  }

  std::uint8_t run_when_ready(const Cycle& cycle) {
    REQUIRE((run({.select = cycle.select, .read = true, .hold = true}) & busy_flag) == 0);
    return run(cycle);
  }

  void wait(sim::Time duration) {
    for (const sim::Time end = now_ + duration; now_ < end;) {
      clock();
    }
  }

  void reset() {
    bus_->rst_i = 1;
    wait(1us);
    bus_->rst_i = 0;
  }

  [[nodiscard]] sim::Time now() const { return now_; }
  [[nodiscard]] sim::BusActivity activity() const { return circuit_.panel().activity(); }

  /// The rules broken, one a line.
  [[nodiscard]] std::string violations() {
    wait(1us);
    std::string rules;
    for (const sim::Violation& violation : circuit_.violations().kept()) {
      rules += violation.rule + "\n";
    }
    return rules;
  }

  void check_no_violations() {
    const std::string rules = violations();
    INFO(rules);
    CHECK(rules.empty());
  }

 private:
  void clock() {
    now_ += sim::Time(997'500 / Clock::mhz);
    const std::uint8_t sampled = circuit_.read_db(now_);
    circuit_.set_pins(now_, {.e = bus_->e_o != 0,
                             .rs = bus_->rs_o != 0,
                             .rw = bus_->rw_o != 0,
                             .rst_n = now_ > 2us,
                             .cs = bus_->cs_o,
                             .db = bus_->db_o,
                             .db_driven = bus_->db_drive_o != 0,
                             .dir = bus_->dir_o != 0,
                             .oe_n = bus_->oe_n_o != 0});
    bus_.tick();
    bus_->db_i = sampled;
    bus_.settle();
  }

  Module<typename Clock::Model> bus_;
  sim::Circuit circuit_;
  sim::Time now_{};
};

TEMPLATE_TEST_CASE("lcd_bus writes both chips and reads them back", "", OwnClock, OtherClock) {
  BusBench<TestType> bench;
  Dice dice(1);
  for (const std::uint8_t select : {std::uint8_t{0b01}, std::uint8_t{0b10}}) {
    std::vector<std::uint8_t> written(64);
    bench.run_when_ready({.select = select, .data = set_page + 3});
    bench.run_when_ready({.select = select, .data = set_column});
    for (std::uint8_t& byte : written) {
      byte = dice.byte();
      bench.run_when_ready({.select = select, .rs = true, .data = byte});
      bench.wait(std::chrono::nanoseconds(dice.below(2) * dice.below(1500)));
    }

    bench.run_when_ready({.select = select, .data = set_column});
    const Cycle read = {.select = select, .rs = true, .read = true};
    bench.run_when_ready(read);
    for (const std::uint8_t byte : written) {
      REQUIRE(bench.run_when_ready(read) == byte);
    }
  }
  bench.check_no_violations();
}

TEMPLATE_TEST_CASE("lcd_bus runs cycles back to back near the limit", "", OwnClock, OtherClock) {
  BusBench<TestType> bench;
  Dice dice(2);
  // The writes select no chip, so none is ever busy.
  for (int i = 0; i < 100; ++i) {
    bench.run(dice.chance(50) ? Cycle{.read = true} : Cycle{.select = 0, .data = dice.byte()});
  }
  bench.check_no_violations();
  CHECK(bench.activity().shortest.e_cycle.value() < 1050ns);
}

TEMPLATE_TEST_CASE("lcd_bus holds a poll until BUSY ends", "", OwnClock, OtherClock) {
  BusBench<TestType> bench({.panel = {.busy_time = 20us}});
  bench.run({.data = set_column});
  const sim::Time written = bench.now();

  CHECK((bench.run({.read = true}) & busy_flag) != 0);
  CHECK((bench.run({.read = true, .hold = true}) & busy_flag) == 0);
  CHECK(bench.now() - written > 20us);
  CHECK(bench.now() - written < 20us + 300ns);
  bench.check_no_violations();
  CHECK(bench.activity().status_reads == 2);
}

TEST_CASE("lcd_bus takes no read without the strap") {
  BusBench<OwnClock> bench({.wiring = sim::Wiring::write_only});
  CHECK_FALSE(bench.offer({.read = true}));
  bench.run({.rs = true});
  bench.check_no_violations();
  CHECK(bench.activity().data_writes == 1);
}

TEST_CASE("lcd_bus does not drive against the transceiver when a reset cuts a read short") {
  BusBench<OwnClock> bench;
  REQUIRE(bench.offer({.read = true}));
  bench.wait(500ns);
  bench.reset();
  CHECK_THAT(bench.violations(), !contains("contention at the FPGA"));
}

}  // namespace
}  // namespace icelcd::test
