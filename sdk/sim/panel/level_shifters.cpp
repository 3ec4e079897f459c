#include "panel/level_shifters.hpp"

#include <algorithm>

namespace icelcd::sim {

LevelShifters::LevelShifters(Wiring wiring, ViolationLog& violations)
    : wiring_(wiring), violations_(violations) {}

void LevelShifters::set_fpga_pins(Time now, const FpgaPins& pins) {
  check_control_pins(now, outward_.input(), pins);
  FpgaPins levels = pins;
  if (!pins.db_driven) {
    levels.db = fpga_db_;  // The buffer sees the pins' charge, not the FPGA's output register.
  }
  outward_.set_input(now, levels);
  settle_fpga_db(now);
}

void LevelShifters::set_connector_db(Time now, std::uint8_t level) {
  inward_.set_input(now, level);
}

void LevelShifters::advance(Time now) {
  outward_.advance(now);
  inward_.advance(now);
  settle_fpga_db(now);
}

Time LevelShifters::next_event() const noexcept {
  return std::min(outward_.next_event(), inward_.next_event());
}

ConnectorPins LevelShifters::connector_pins() const noexcept {
  const FpgaPins& pins = outward_.output();
  const DataDrive drive = pins.db_driven ? DataDrive::valid : DataDrive::undefined;
  return {.e = pins.e,
          .rs = pins.rs,
          .rw = pins.rw && wiring_ == Wiring::reading,
          .rst_n = pins.rst_n,
          .cs = pins.cs,
          .db = pins.db,
          .db_drive = sends_to_module(pins) ? drive : DataDrive::released};
}

bool LevelShifters::sends_to_module(const FpgaPins& pins) const noexcept {
  return wiring_ == Wiring::write_only || (!pins.oe_n && !pins.dir);
}

bool LevelShifters::sends_to_fpga(const FpgaPins& pins) const noexcept {
  return wiring_ == Wiring::reading && !pins.oe_n && pins.dir;
}

void LevelShifters::check_control_pins(Time now, const FpgaPins& before, const FpgaPins& after) {
  // Pins that change together arrive in either order, so OE must be off on both sides of the turn.
  const bool enabled = !before.oe_n || !after.oe_n;
  if (wiring_ == Wiring::reading && after.dir != before.dir && enabled) {
    violations_.add(now, "DIR changed while OE was on",
                    "the transceiver must be off before it is turned round, and until after");
  }
  if (wiring_ == Wiring::write_only && after.rw && !before.rw) {
    violations_.add(now, "R/W raised on write-only wiring",
                    "the read strap is open, so nothing says that a read is safe");
  }
}

void LevelShifters::settle_fpga_db(Time now) {
  const FpgaPins& pins = outward_.input();
  const bool transceiver_drives = sends_to_fpga(outward_.output());

  // The delay is only a maximum: the transceiver may turn on at once, and let go that late.
  const bool contention = pins.db_driven && (transceiver_drives || sends_to_fpga(pins));
  if (contention && !in_contention_) {
    violations_.add(now, "contention at the FPGA",
                    "the FPGA drove its data pins while the transceiver did, or within " +
                        describe_span(delay) + " of turning it off");
  }
  in_contention_ = contention;

  if (pins.db_driven) {
    fpga_db_ = pins.db;
  } else if (transceiver_drives) {
    fpga_db_ = inward_.output();
  }
}

}  // namespace icelcd::sim
