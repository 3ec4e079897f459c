#pragma once

#include <cstdint>

namespace icelcd::sim {

/// What the outside world does with the module's data lines.
enum class DataDrive {
  released,
  undefined,  ///< A buffer drives them, but its own inputs float.
  valid,
};

/// What the outside world applies to the module's connector. The default is the state at power-up.
struct ConnectorPins {
  bool e = false;
  bool rs = false;
  bool rw = false;
  bool rst_n = false;
  std::uint8_t cs = 0;  ///< Bit 0 is CS1.
  std::uint8_t db = 0;  ///< Meaningless while released.
  DataDrive db_drive = DataDrive::released;
};

}  // namespace icelcd::sim
