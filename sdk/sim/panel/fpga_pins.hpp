#pragma once

#include <cstdint>

namespace icelcd::sim {

/// The FPGA's outputs towards the LCD. The default is what the pull resistors make of them.
struct FpgaPins {
  bool e = false;
  bool rs = false;
  bool rw = false;
  bool rst_n = false;
  std::uint8_t cs = 0;  ///< Bit 0 is CS1.
  std::uint8_t db = 0;
  bool db_driven = false;
  bool dir = false;  ///< Of the transceiver: low sends data to the module.
  bool oe_n = true;  ///< Of the transceiver.

  friend bool operator==(const FpgaPins&, const FpgaPins&) = default;
};

}  // namespace icelcd::sim
