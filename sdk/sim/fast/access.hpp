#pragma once

#include <bitset>
#include <cstdint>

#include "firmware/protocol.hpp"

namespace icelcd::sim::fast {

using ChipSet = std::bitset<protocol::max_chips>;

/// What one pulse of E is to do.
struct Access {
  int chip = 0;
  bool rs = false;  ///< Data, not an instruction or the status.
  bool read = false;
  std::uint8_t data = 0;

  [[nodiscard]] static Access instruction(int chip, int byte) {
    return {.chip = chip, .data = static_cast<std::uint8_t>(byte)};
  }
  [[nodiscard]] bool is_status_read() const noexcept { return read && !rs; }
};

}  // namespace icelcd::sim::fast
