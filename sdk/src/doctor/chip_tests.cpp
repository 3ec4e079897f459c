#include "doctor/chip_tests.hpp"

#include <algorithm>
#include <array>
#include <bitset>
#include <random>

#include "doctor/ram_access.hpp"

namespace icelcd::doctor {
namespace {

using CycleKind = BusCycle::Kind;

/// BUSY depends on the phase of the chip's clock.
constexpr int busy_samples = 32;

constexpr std::size_t chip_bytes = sizeof(ChipRam);
using BadBytes = std::array<std::bitset<chip_bytes>, protocol::max_chips>;

// A poll that times out gives zero.
Diagnosis::Chip measure_busy(Player& player, const Panel::Chip& chip) {
  std::vector<BusCycle> cycles;
  for (int sample = 0; sample < busy_samples; ++sample) {
    cycles.push_back(
        {.kind = CycleKind::instruction, .select = chip.select, .data = ks0108::display_off});
    cycles.push_back({.kind = CycleKind::read_status, .select = chip.select, .poll = true});
  }
  const std::vector<BusResult> results = player.run_cycles(cycles);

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

RamImage round_trip(Player& player, const RamImage& pattern) {
  write_ram(player, pattern);
  return read_ram(player);
}

BadBytes differences(const RamImage& found, const RamImage& pattern, std::size_t chip_count) {
  BadBytes bad_bytes{};
  for (std::size_t chip = 0; chip < chip_count; ++chip) {
    for (std::size_t address = 0; address < chip_bytes; ++address) {
      const std::size_t page = address / protocol::chip_columns;
      const std::size_t column = address % protocol::chip_columns;
      if (found[chip][page][column] != pattern[chip][page][column]) {
        bad_bytes[chip].set(address);
      }
    }
  }
  return bad_bytes;
}

}  // namespace

std::optional<std::vector<Diagnosis::Chip>> test_chips(Player& player) {
  const std::size_t chip_count = player.panel().chips.size();
  BadBytes bad_bytes{};
  for (const bool inverted : {false, true}) {
    const RamImage pattern = test_pattern(inverted);
    const RamImage found = round_trip(player, pattern);
    const BadBytes wrong = differences(found, pattern, chip_count);
    if (wrong != BadBytes{} && round_trip(player, pattern) != found) {
      return std::nullopt;
    }
    for (std::size_t chip = 0; chip < chip_count; ++chip) {
      bad_bytes[chip] |= wrong[chip];
    }
  }
  std::vector<Diagnosis::Chip> reports;
  for (const Panel::Chip& chip : player.panel().chips) {
    Diagnosis::Chip report = measure_busy(player, chip);
    report.bad_bytes = static_cast<int>(bad_bytes[reports.size()].count());
    reports.push_back(report);
  }
  return reports;
}

}  // namespace icelcd::doctor
