#include "panel/connector_trace.hpp"

#include <cstddef>

namespace icelcd::sim {
namespace {

/// In the order in which the constructor declares them.
enum SignalIndex : std::size_t { lcd_e, lcd_rs, lcd_rw, lcd_rst_n, lcd_cs, lcd_db };

constexpr int select_lines = 4;
constexpr int data_lines = 8;

}  // namespace

ConnectorTrace::ConnectorTrace(const std::filesystem::path& path)
    : vcd_(path, "lcd",
           {{"lcd_e"},
            {"lcd_rs"},
            {"lcd_rw"},
            {"lcd_rst_n"},
            {"lcd_cs", select_lines},
            {"lcd_db", data_lines}}) {}

void ConnectorTrace::record(Time now, const ConnectorPins& pins, std::uint8_t db) {
  vcd_.set(now, lcd_e, pins.e ? 1 : 0);
  vcd_.set(now, lcd_rs, pins.rs ? 1 : 0);
  vcd_.set(now, lcd_rw, pins.rw ? 1 : 0);
  vcd_.set(now, lcd_rst_n, pins.rst_n ? 1 : 0);
  vcd_.set(now, lcd_cs, pins.cs);
  vcd_.set(now, lcd_db, db);
}

}  // namespace icelcd::sim
