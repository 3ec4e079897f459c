// Each rule of the panel, kept exactly and then broken by a picosecond.

#include <string>

#include "expectations.hpp"
#include "panel_bench.hpp"
#include "support/catch.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

/// An awake panel whose first bytes are zero, addressed at the first of them.
struct ClearedBench : PanelBench {
  explicit ClearedBench(sim::Time busy_time = 0us) : PanelBench({.busy_time = busy_time}) {
    pins.cs = 0b11;
    wake_up();
    write(0x00);
    write(0x00);
    go_to(0, 0);
    pins.cs = 0b01;
    rest();
  }
};

/// Runs the test case twice: exactly at a limit, and just short of it.
sim::Time generate_shortfall() {
  return GENERATE(sim::Time::zero(), picosecond);
}

/// At the limit, 0x5A must have been written to `column`. Short of it, that must be reported, and
/// both the byte and the step to the next column lost.
void check_write(PanelBench& bench, sim::Time shortfall, const std::string& violation,
                 int column = 0) {
  bench.rest();
  bench.pins.cs = 0b01;
  bench.write(0xFF);
  if (shortfall == 0ns) {
    CHECK(rules_broken(bench.violations).empty());
    CHECK(bench.ram_byte(0, column) == 0x5A);
  } else {
    CHECK(rules_broken(bench.violations) == violation);
    CHECK(bench.ram_byte(0, column) == 0xFF);
  }
}

}  // namespace

TEST_CASE("E must be high for 450 ns") {
  const sim::Time shortfall = generate_shortfall();
  ClearedBench bench;
  bench.pulse_write(true, 0x5A, {.e_high = 450ns - shortfall});
  check_write(bench, shortfall, broken("E high time", bench.e_fell));
  CHECK(bench.panel.activity().shortest.e_high == 450ns - shortfall);
}

TEST_CASE("E must be low for 450 ns") {
  const sim::Time shortfall = generate_shortfall();
  ClearedBench bench;
  bench.pulse_write(true, 0x11);
  bench.pulse_write(true, 0x5A, {.address_setup = 450ns - shortfall});
  check_write(bench, shortfall, broken("E low time", bench.e_rose), 1);
  CHECK(bench.panel.activity().shortest.e_low == 450ns - shortfall);
}

TEST_CASE("E must take 1000 ns from rise to rise") {
  const sim::Time shortfall = generate_shortfall();
  ClearedBench bench;
  bench.pulse_write(true, 0x11, {.e_high = 500ns});
  bench.pulse_write(true, 0x5A, {.address_setup = 500ns - shortfall, .e_high = 600ns});
  check_write(bench, shortfall, broken("E cycle time", bench.e_rose), 1);
  CHECK(bench.panel.activity().shortest.e_cycle == 1000ns - shortfall);
}

TEST_CASE("E must take 1000 ns from fall to fall") {
  const sim::Time shortfall = generate_shortfall();
  ClearedBench bench;
  bench.pulse_write(true, 0x11, {.e_high = 600ns});
  bench.pulse_write(true, 0x5A, {.address_setup = 500ns, .e_high = 500ns - shortfall});
  check_write(bench, shortfall, broken("E cycle time", bench.e_fell), 1);
  CHECK(bench.panel.activity().shortest.e_cycle == 1000ns - shortfall);
}

TEST_CASE("the address must be set up 140 ns before E rises") {
  const sim::Time shortfall = generate_shortfall();
  ClearedBench bench;
  bench.pulse_write(true, 0x5A, {.address_setup = 140ns - shortfall});
  check_write(bench, shortfall, broken("address set-up time", bench.e_rose));
  CHECK(bench.panel.activity().shortest.address_setup == 140ns - shortfall);
}

TEST_CASE("the address must be held for 10 ns after E falls") {
  const sim::Time shortfall = generate_shortfall();
  ClearedBench bench;
  bench.pulse_write(true, 0x5A);
  bench.hold(10ns - shortfall);
  SECTION("RS") {
    bench.pins.rs = false;
  }
  SECTION("R/W") {
    bench.pins.rw = true;
  }
  SECTION("a select line") {
    bench.pins.cs = 0b11;
  }
  check_write(bench, shortfall, broken("address hold time", bench.now));
  CHECK(bench.panel.activity().shortest.address_hold == 10ns - shortfall);
}

TEST_CASE("the address must not change while E is high, except on lines that reach no chip") {
  const bool connected = GENERATE(false, true);
  ClearedBench bench;
  bench.pins.db = 0x5A;
  bench.raise_e(true, false);
  bench.hold(100ns);
  bench.pins.cs |= connected ? 0b010 : 0b100;
  const sim::Time changed = bench.now;
  bench.lower_e_after(500ns);
  check_write(bench, connected ? picosecond : 0ns, broken("address hold time", changed));
  CHECK((bench.panel.activity().shortest.address_hold == 0ns) == connected);
}

TEST_CASE("a change at the very edge of E has a set-up or hold time of zero") {
  ClearedBench bench;
  bench.pins.e = true;
  bench.pins.rs = true;
  const sim::Time rose = bench.now;
  bench.hold(500ns);
  bench.pins.e = false;
  bench.pins.rs = false;
  bench.pins.db = 0x5A;
  bench.hold(0ns);
  CHECK(rules_broken(bench.violations) == broken("address set-up time", rose) +
                                              broken("address hold time", bench.now) +
                                              broken("data hold time", bench.now));
}

TEST_CASE("data must be set up 200 ns before E falls") {
  const sim::Time shortfall = generate_shortfall();
  ClearedBench bench;
  bench.pulse_write(true, 0x5A, {.data_setup = 200ns - shortfall});
  check_write(bench, shortfall, broken("data set-up time", bench.e_fell));
  CHECK(bench.panel.activity().shortest.data_setup == 200ns - shortfall);
}

TEST_CASE("data must be held for 10 ns after E falls") {
  const sim::Time shortfall = generate_shortfall();
  ClearedBench bench;
  bench.pulse_write(true, 0x5A);
  bench.hold(10ns - shortfall);
  SECTION("changed") {
    bench.pins.db = 0x5B;
  }
  SECTION("released") {
    bench.pins.db_drive = sim::DataDrive::released;
  }
  check_write(bench, shortfall, broken("data hold time", bench.now));
  CHECK(bench.panel.activity().shortest.data_hold == 10ns - shortfall);
}

TEST_CASE("a write must wait for BUSY") {
  const sim::Time shortfall = generate_shortfall();
  ClearedBench bench(8us);
  bench.pulse_write(true, 0x11);
  bench.pulse_write(true, 0x5A, {.address_setup = 8us - shortfall});
  check_write(bench, shortfall, broken("access during BUSY", bench.e_rose), 1);
}

TEST_CASE("of two selected chips, only the busy one loses a write") {
  ClearedBench bench(8us);
  bench.pulse_write(false, 0x3F);
  bench.hold(1us);
  bench.pins.cs = 0b11;
  bench.write(0x5A);
  REQUIRE(rules_broken(bench.violations) == broken("access during BUSY", bench.e_rose));
  CHECK(bench.violations.kept().front().detail == "chip 0 was busy for another 6800 ns");
  CHECK(bench.ram_byte(0, 0) == 0x00);
  CHECK(bench.ram_byte(0, 64) == 0x5A);
}

TEST_CASE("a lost read gives no data and leaves the latch and the column alone") {
  ClearedBench bench(8us);
  bench.write(0x11);
  bench.write(0x22);
  bench.go_to(0, 0);
  bench.pulse_read(true);
  const std::uint8_t charge = bench.panel.db();
  std::string rule;
  SECTION("during BUSY") {
    rule = "access during BUSY";
    CHECK(bench.pulse_read(true, {.address_setup = 1us}) == charge);
  }
  SECTION("with a late address") {
    rule = "address set-up time";
    bench.rest();
    bench.pins.rs = false;
    bench.hold(1us);
    CHECK(bench.pulse_read(true, {.address_setup = 100ns}) == charge);
  }
  CHECK(rules_broken(bench.violations) == broken(rule, bench.e_rose));
  bench.rest();
  CHECK(bench.read() == 0x11);
  CHECK(bench.read() == 0x22);
}

TEST_CASE("reset must be low for 1000 ns, though a shorter glitch still blanks the display") {
  const sim::Time shortfall = generate_shortfall();
  ClearedBench bench;
  bench.instruct(0x3F);
  bench.pins.rst_n = false;
  bench.hold(1000ns - shortfall);
  bench.pins.rst_n = true;
  bench.hold(0ns);
  CHECK(rules_broken(bench.violations) ==
        (shortfall == 0ns ? "" : broken("reset low time", bench.now)));
  CHECK(bench.panel.activity().shortest.reset_low == 1000ns - shortfall);
  CHECK_FALSE(bench.panel.chip(0).is_on());
}

TEST_CASE("an instruction is lost in reset") {
  PanelBench bench;
  bench.instruct(0x3F);
  CHECK(rules_broken(bench.violations) == broken("access during reset", bench.e_rose));
  CHECK_FALSE(bench.panel.chip(0).is_on());
}

TEST_CASE("a reset in the middle of a write loses it") {
  ClearedBench bench;
  bench.raise_e(true, false);
  bench.hold(100ns);
  bench.pins.rst_n = false;
  bench.lower_e_after(500ns);
  bench.rest();
  CHECK(rules_broken(bench.violations) == broken("access during reset", bench.e_rose + 100ns));
  CHECK(bench.ram_byte(0, 0) == 0x00);
}

TEST_CASE("the chips take 10 ms to wake up after reset") {
  const sim::Time shortfall = generate_shortfall();
  ClearedBench bench;
  bench.pins.rst_n = false;
  bench.rest();
  bench.pins.rst_n = true;
  bench.pulse_write(true, 0x5A, {.address_setup = 10ms - shortfall});
  check_write(bench, shortfall, broken("access during wake-up", bench.e_rose));
}

TEST_CASE("an undefined instruction is reported and does nothing") {
  const int byte = GENERATE(0x00, 0x3D, 0x80, 0xB7);
  ClearedBench bench(8us);
  bench.instruct(static_cast<std::uint8_t>(byte));
  CHECK(rules_broken(bench.violations) == broken("undefined instruction", bench.e_fell));
  CHECK(bench.panel.chip(0).busy_until() < bench.e_rose);
}

TEST_CASE("a write from an undriven bus is lost") {
  ClearedBench bench;
  bench.pins.db_drive = GENERATE(sim::DataDrive::released, sim::DataDrive::undefined);
  bench.raise_e(true, false);
  bench.lower_e_after(600ns);
  bench.rest();
  CHECK(rules_broken(bench.violations) == broken("write from an undriven bus", bench.e_fell));
  CHECK(bench.ram_byte(0, 0) == 0x00);
}

TEST_CASE("two chips fight when they drive different data, and low wins") {
  ClearedBench bench;
  bench.instruct(0x3F);
  bench.pins.cs = 0b11;
  CHECK(bench.settled_status() == 0x00);
  REQUIRE(rules_broken(bench.violations) ==
          broken("contention between chips", bench.e_rose + 320ns));
  CHECK(bench.violations.kept().front().detail == "chip 1 drove 0x20 against 0x00");
}

TEST_CASE("the data lines must be free from the moment at which E rises for a read") {
  ClearedBench bench;
  bench.pins.rw = true;
  bench.pins.db = 0x0F;
  bench.hold(200ns);
  bench.pins.e = true;
  const sim::Time rose = bench.now;
  bench.hold(500ns);
  CHECK(rules_broken(bench.violations) == broken("contention at the panel", rose));
  CHECK(bench.panel.db() == 0x00);
}

TEST_CASE("the data lines must stay free for 100 ns after a read") {
  const sim::Time shortfall = generate_shortfall();
  ClearedBench bench;
  bench.pulse_read(false);
  bench.hold(100ns - shortfall);
  bench.pins.db_drive = sim::DataDrive::valid;
  bench.hold(0ns);
  CHECK(rules_broken(bench.violations) ==
        (shortfall == 0ns ? "" : broken("contention at the panel", bench.now)));
}

TEST_CASE("the first 1000 violations are kept, and all are counted") {
  ClearedBench bench;
  const sim::Time start = bench.now;
  for (int i = 0; i < 1200; ++i) {
    bench.pulse_write(true, 0x5A, {.address_setup = 1us, .e_high = 449ns + picosecond});
  }
  CHECK(bench.violations.count() == 1200);
  REQUIRE(bench.violations.kept().size() == 1000);
  CHECK(bench.violations.kept().front().time == start + 1449ns + picosecond);
  CHECK(bench.violations.kept().front().detail == "449.001 ns high; the minimum is 450 ns");
}

}  // namespace icelcd::test
