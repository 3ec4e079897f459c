#include "doctor/chip_tests.hpp"

#include <algorithm>
#include <array>
#include <bitset>
#include <random>

#include "doctor/ram_access.hpp"

namespace icelcd::doctor {
namespace {

using namespace std::chrono_literals;
using CycleKind = BusCycle::Kind;

/// The datasheet's 60 µs, and the step in which the bridge counts.
constexpr std::chrono::nanoseconds longest_legal_busy = 60us + 250ns;
/// BUSY depends on the phase of the chip's clock.
constexpr int busy_samples = 32;
/// Fewer, because with a fault each may wait out the poll's timeout.
constexpr int busy_samples_at_first = 4;

constexpr std::size_t chip_bytes = sizeof(ChipRam);
using BadBytes = std::array<std::bitset<chip_bytes>, protocol::max_chips>;

// A poll that times out gives zero.
Diagnosis::Chip measure_busy(Display& display, const Panel::Chip& chip, int samples) {
  std::vector<BusCycle> cycles;
  for (int sample = 0; sample < samples; ++sample) {
    cycles.push_back(
        {.kind = CycleKind::instruction, .select = chip.select, .data = ks0108::display_off});
    cycles.push_back({.kind = CycleKind::read_status, .select = chip.select, .poll = true});
  }
  const std::vector<BusResult> results = display.run_bus_cycles(cycles);

  Diagnosis::Chip report{.shortest_busy = std::chrono::nanoseconds::max()};
  for (std::size_t i = 0; i < cycles.size(); ++i) {
    if (cycles[i].poll) {
      report.shortest_busy = std::min(report.shortest_busy, results[i].waited);
      report.longest_busy = std::max(report.longest_busy, results[i].waited);
    }
  }
  return report;
}

// Noise, so that no two pages or chips could stand in for each other.
RamImage test_pattern(bool inverted) {
  std::mt19937 noise;
  RamImage image{};
  for (ChipRam& ram : image) {
    for (RamPage& page : ram) {
      for (std::uint8_t& byte : page) {
        byte = static_cast<std::uint8_t>(inverted ? ~noise() : noise());
      }
    }
  }
  return image;
}

void try_pattern(Display& display, const RamImage& pattern, BadBytes& bad_bytes) {
  write_ram(display, pattern);
  const RamImage found = read_ram(display);
  for (std::size_t chip = 0; chip < display.panel().chips.size(); ++chip) {
    for (std::size_t address = 0; address < chip_bytes; ++address) {
      const std::size_t page = address / protocol::chip_columns;
      const std::size_t column = address % protocol::chip_columns;
      if (found[chip][page][column] != pattern[chip][page][column]) {
        bad_bytes[chip].set(address);
      }
    }
  }
}

}  // namespace

bool has_slow_chip(Display& display) {
  return std::ranges::any_of(display.panel().chips, [&display](const Panel::Chip& chip) {
    return measure_busy(display, chip, busy_samples_at_first).longest_busy > longest_legal_busy;
  });
}

std::vector<Diagnosis::Chip> test_chips(Display& display) {
  BadBytes bad_bytes{};
  for (const bool inverted : {false, true}) {
    try_pattern(display, test_pattern(inverted), bad_bytes);
  }
  std::vector<Diagnosis::Chip> reports;
  for (const Panel::Chip& chip : display.panel().chips) {
    Diagnosis::Chip report = measure_busy(display, chip, busy_samples);
    report.bad_bytes = static_cast<int>(bad_bytes[reports.size()].count());
    reports.push_back(report);
  }
  return reports;
}

}  // namespace icelcd::doctor
