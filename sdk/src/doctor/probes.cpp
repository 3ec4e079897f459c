#include "doctor/probes.hpp"

#include <array>

#include "protocol/batch.hpp"
#include "protocol/bus_steps.hpp"

namespace icelcd::doctor {
namespace {

using CycleKind = BusCycle::Kind;

constexpr unsigned last_column = protocol::chip_columns - 1;

BusCycle cycle_of(CycleKind kind, std::uint8_t select, unsigned data = 0) {
  return {.kind = kind, .select = select, .data = static_cast<std::uint8_t>(data)};
}

// All differ. The last is all ones, which an open line then keeps and one that is stuck low cannot.
unsigned marker_of(unsigned column) {
  constexpr unsigned odd_stride = 0x9D;
  return ~((last_column - column) * odd_stride);
}

}  // namespace

std::vector<BusCycle> page_probe(std::uint8_t select) {
  // A swap that spoils one of these two leaves the other as it is.
  std::vector probe = {cycle_of(CycleKind::instruction, select, ks0108::set_column + last_column),
                       cycle_of(CycleKind::instruction, select, ks0108::set_column)};
  for (unsigned column = 0; column <= last_column; ++column) {
    probe.push_back(cycle_of(CycleKind::write_data, select, marker_of(column)));
  }
  // The column has wrapped round. Here and below, the first read only fills the output latch.
  probe.insert(probe.end(), protocol::chip_columns + 1, cycle_of(CycleKind::read_data, select));
  return probe;
}

std::vector<BusCycle> column_probe(std::uint8_t select) {
  std::vector<BusCycle> probe;
  // Downwards, or a chip that missed an instruction could count to the right column by itself.
  for (unsigned column = protocol::chip_columns / 2; column > 0; column /= 2) {
    probe.push_back(cycle_of(CycleKind::instruction, select, ks0108::set_column + column));
    probe.insert(probe.end(), 2, cycle_of(CycleKind::read_data, select));
  }
  return probe;
}

// ST7920 datasheet V4.0: its status has the address counter where a KS0108's has zeros.
bool answers_as_st7920(Conversation& conversation) {
  constexpr std::uint8_t parallel_mode = 0b0001;  // Its PSB is on the pin of CS1.
  constexpr unsigned basic_instructions = 0x30;   // It takes "display on" for the extended ones.
  constexpr unsigned set_glyph_address = 0x40;
  constexpr std::chrono::microseconds execution_time{100};  // 72 µs at its nominal clock.

  Batch batch;
  batch.set(protocol::setting::idle_select, parallel_mode);
  conversation.send(batch.apply());

  const auto step = [execution_time](CycleKind kind, unsigned data = 0) {
    return BusStep{cycle_of(kind, parallel_mode, data), execution_time};
  };
  for (const unsigned address : {0b0101U, 0b1010U}) {
    const std::array steps = {step(CycleKind::instruction, basic_instructions),
                              step(CycleKind::instruction, set_glyph_address + address),
                              step(CycleKind::read_status)};
    if (run_steps(conversation, steps).back().data != address) {
      return false;
    }
  }
  return true;
}

}  // namespace icelcd::doctor
