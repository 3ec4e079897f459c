#include "doctor/probes.hpp"

#include "firmware/protocol.hpp"

namespace icelcd::doctor {
namespace {

using CycleKind = BusCycle::Kind;

constexpr unsigned last_column = protocol::chip_columns - 1;

void add(Probe& probe, CycleKind kind, unsigned select, unsigned data = 0) {
  probe.push_back({.kind = kind,
                   .select = static_cast<std::uint8_t>(select),
                   .data = static_cast<std::uint8_t>(data)});
}

// A status read does not wait, so the second instruction waits for the first to take effect.
void add_switch(Probe& probe, unsigned select, unsigned instruction) {
  add(probe, CycleKind::instruction, select, instruction);
  add(probe, CycleKind::instruction, select, instruction);
}

// All differ. The last is all ones, which an open line then keeps and one that is stuck low cannot.
unsigned marker_of(unsigned column) {
  constexpr unsigned odd_stride = 0x9D;
  return ~((last_column - column) * odd_stride);
}

}  // namespace

Probe survey() {
  Probe probe;
  for (unsigned select = 0; select <= protocol::max_select_code; ++select) {
    for (const unsigned instruction : {ks0108::display_on, ks0108::display_off}) {
      add_switch(probe, select, instruction);
      add(probe, CycleKind::read_status, select);
    }
  }
  return probe;
}

std::vector<Probe> overlap_probes() {
  std::vector<Probe> probes;
  for (unsigned read = 0; read <= protocol::max_select_code; ++read) {
    for (unsigned written = 0; written <= protocol::max_select_code; ++written) {
      Probe& probe = probes.emplace_back();
      add(probe, CycleKind::instruction, read, ks0108::display_on);
      add_switch(probe, written, ks0108::display_off);
      add(probe, CycleKind::read_status, read);
    }
  }
  return probes;
}

Probe data_probe(std::uint8_t select) {
  Probe probe;
  // A swap that spoils one of these two leaves the other as it is.
  add(probe, CycleKind::instruction, select, ks0108::set_column + last_column);
  add(probe, CycleKind::instruction, select, ks0108::set_column);
  for (unsigned column = 0; column <= last_column; ++column) {
    add(probe, CycleKind::write_data, select, marker_of(column));
  }
  // The column has wrapped round. Here and below, the first read only fills the output latch.
  probe.insert(probe.end(), protocol::chip_columns + 1,
               {.kind = CycleKind::read_data, .select = select});

  for (unsigned column = 1; column <= last_column; column *= 2) {
    add(probe, CycleKind::instruction, select, ks0108::set_column + column);
    add(probe, CycleKind::read_data, select);
    add(probe, CycleKind::read_data, select);
  }
  return probe;
}

}  // namespace icelcd::doctor
