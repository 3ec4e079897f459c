#pragma once

#include <cstdint>
#include <optional>

#include "icelcd/sim/time.hpp"

namespace icelcd::sim {

/// One figure for each minimum time of the KS0108B's MPU interface; empty if never measured.
/// "Address" is the datasheet's word for RS, R/W and the select lines.
struct BusTimes {
  std::optional<Time> e_cycle;  ///< Rise to rise, or fall to fall.
  std::optional<Time> e_high;
  std::optional<Time> e_low;
  std::optional<Time> address_setup;  ///< Before E rises.
  std::optional<Time> address_hold;   ///< After E falls; zero for a change while E is high.
  std::optional<Time> data_setup;     ///< Before E falls in a write.
  std::optional<Time> data_hold;      ///< After E falls in a write.
  std::optional<Time> reset_low;
};

/// What has passed the module's connector since power-up.
///
/// Each pulse of E counts once, whether one chip took it, or several, or none.
struct BusActivity {
  std::uint64_t data_writes = 0;
  std::uint64_t data_reads = 0;
  std::uint64_t instructions = 0;
  std::uint64_t status_reads = 0;
  std::optional<Time> last_data_write;  ///< The moment at which E fell.
  BusTimes shortest;
};

}  // namespace icelcd::sim
