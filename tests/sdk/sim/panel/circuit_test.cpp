#include "panel/circuit.hpp"

#include <string>

#include "expectations.hpp"
#include "support/catch.hpp"
#include "support/scratch_directory.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

/// Works the FPGA's pins.
struct CircuitBench {
  explicit CircuitBench(const sim::CircuitOptions& options = {}) : circuit(options) {}

  /// Applies `pins` now, and lets time pass.
  void hold(sim::Time span) {
    circuit.set_pins(now, pins);
    now += span;
    circuit.advance(now);
  }

  void wake_up() {
    hold(2us);
    pins.rst_n = true;
    pins.cs = 0b01;
    hold(11ms);
  }

  /// Returns at the moment at which the FPGA lowers E.
  void pulse_e() {
    hold(200ns);
    pins.e = true;
    hold(500ns);
    pins.e = false;
    hold(0ns);
  }

  void enable_for_reading() {
    pins.dir = true;
    pins.rw = true;
    hold(100ns);
    pins.oe_n = false;
    hold(100ns);
  }

  [[nodiscard]] std::string violations() const { return rules_broken(circuit.violations()); }

  sim::Circuit circuit;
  sim::FpgaPins pins;
  sim::Time now{};
};

}  // namespace

TEST_CASE("the strap is fitted only with the transceiver") {
  CHECK(sim::Circuit({.wiring = sim::Wiring::reading}).strap_fitted());
  CHECK_FALSE(sim::Circuit({.wiring = sim::Wiring::write_only}).strap_fitted());
}

TEST_CASE("a write reaches the panel 20 ns late") {
  const auto wiring = GENERATE(sim::Wiring::reading, sim::Wiring::write_only);
  CircuitBench bench({.wiring = wiring});
  bench.wake_up();
  bench.pins.oe_n = wiring == sim::Wiring::write_only;
  bench.pins.db_driven = true;
  bench.pins.db = 0xC7;
  bench.pulse_e();
  bench.hold(20us);
  CHECK(bench.circuit.panel().chip(0).start_line() == 7);

  bench.pins.rs = true;
  bench.pulse_e();
  const sim::Time fell = bench.now;
  bench.hold(1us);
  CHECK(bench.circuit.panel().activity().last_data_write == fell + 20ns);
  CHECK(bench.violations().empty());
}

TEST_CASE("a write needs both the FPGA and the transceiver to drive") {
  const bool fpga_drives = GENERATE(false, true);
  CircuitBench bench;
  bench.wake_up();
  bench.pins.db = 0x3F;
  bench.pins.db_driven = fpga_drives;
  bench.pins.oe_n = fpga_drives;
  bench.pulse_e();
  const sim::Time fell = bench.now;
  bench.hold(1us);
  CHECK(bench.violations() == broken("write from an undriven bus", fell + 20ns));
  CHECK_FALSE(bench.circuit.panel().chip(0).is_on());
}

TEST_CASE("read data reaches the FPGA 360 ns after it raises E") {
  CircuitBench bench;
  bench.wake_up();
  bench.enable_for_reading();
  bench.pins.e = true;
  bench.hold(0ns);
  CHECK(bench.circuit.read_db(bench.now + 360ns - picosecond) == 0x00);
  CHECK(bench.circuit.read_db(bench.now + 360ns) == 0x20);
  CHECK(bench.violations().empty());
}

TEST_CASE("the FPGA's pins keep their charge until the transceiver drives them") {
  CircuitBench bench;
  bench.pins.db = 0x5A;
  bench.pins.db_driven = true;
  bench.wake_up();
  bench.pins.db_driven = false;
  bench.pins.dir = true;
  bench.pins.rw = true;
  bench.pulse_e();
  bench.pins.oe_n = false;
  bench.hold(0ns);
  CHECK(bench.circuit.read_db(bench.now + 20ns - picosecond) == 0x5A);
  CHECK(bench.circuit.read_db(bench.now + 20ns) == 0x20);
}

TEST_CASE("the FPGA must give the transceiver 20 ns to let go") {
  const sim::Time shortfall = GENERATE(sim::Time::zero(), picosecond);
  CircuitBench bench;
  bench.enable_for_reading();
  bench.pins.oe_n = true;
  bench.hold(20ns - shortfall);
  bench.pins.db_driven = true;
  const sim::Time driven = bench.now;
  bench.hold(1us);
  CHECK(bench.violations() == (shortfall == 0ns ? "" : broken("contention at the FPGA", driven)));
}

TEST_CASE("the FPGA must let go before it enables the transceiver for a read") {
  CircuitBench bench;
  bench.pins.db_driven = true;
  bench.enable_for_reading();
  CHECK(bench.violations() == broken("contention at the FPGA", 100ns));
}

TEST_CASE("the transceiver fights the panel even when its own inputs float") {
  CircuitBench bench;
  bench.wake_up();
  bench.pins.oe_n = false;
  bench.pins.rw = true;
  bench.pulse_e();
  CHECK(bench.violations() == broken("contention at the panel", bench.now - 500ns + 20ns));
}

TEST_CASE("DIR may change only while OE stays off") {
  const bool on_before = GENERATE(false, true);
  const bool on_after = GENERATE(false, true);
  CircuitBench bench;
  bench.pins.oe_n = !on_before;
  bench.hold(100ns);
  bench.pins.oe_n = !on_after;
  bench.pins.dir = true;
  bench.hold(100ns);
  CHECK(bench.violations() ==
        (on_before || on_after ? broken("DIR changed while OE was on", 100ns) : ""));
}

TEST_CASE("on write-only wiring a raised R/W is reported, and the module sees a write") {
  CircuitBench bench({.wiring = sim::Wiring::write_only});
  bench.wake_up();
  const sim::Time raised = bench.now;
  bench.pins.rw = true;
  bench.pins.db = 0x3F;
  bench.pins.db_driven = true;
  bench.pulse_e();
  bench.hold(1us);
  CHECK(bench.violations() == broken("R/W raised on write-only wiring", raised));
  CHECK(bench.circuit.panel().chip(0).is_on());
}

TEST_CASE("the trace shows the connector, with the panel's own changes at their times") {
  const ScratchDirectory directory;
  CircuitBench bench({.panel = {.busy_time = 4us}, .trace = directory / "bus.vcd"});
  bench.wake_up();
  bench.pins.oe_n = false;
  bench.pins.db_driven = true;
  bench.pins.db = 0x3F;
  bench.pulse_e();
  bench.hold(100ns);
  bench.pins.oe_n = true;
  bench.pins.db_driven = false;
  bench.hold(200ns);
  bench.enable_for_reading();
  bench.pins.e = true;
  bench.hold(0ns);
  bench.circuit.finish_trace(12ms);

  CHECK(bench.violations().empty());
  CHECK(directory.read("bus.vcd") == R"($timescale 1ns $end
$scope module lcd $end
$var wire 1 ! lcd_e $end
$var wire 1 " lcd_rs $end
$var wire 1 # lcd_rw $end
$var wire 1 $ lcd_rst_n $end
$var wire 4 % lcd_cs [3:0] $end
$var wire 8 & lcd_db [7:0] $end
$upscope $end
$enddefinitions $end
#0
$dumpvars
0!
0"
0#
0$
b0000 %
b00000000 &
$end
#2020
1$
b0001 %
#11002020
b00111111 &
#11002220
1!
#11002720
0!
#11003020
1#
#11003220
1!
#11003540
b10100000 &
#11006720
b00100000 &
#11200000
b00000000 &
#12000000
)");
}

}  // namespace icelcd::test
