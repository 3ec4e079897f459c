#pragma once

#include <array>
#include <cstddef>
#include <optional>

#include "doctor/bits.hpp"
#include "firmware/protocol.hpp"

namespace icelcd::doctor {

/// What can be known of a KS0108 from the accesses that it has taken. It follows one page only.
///
/// Until an instruction sets the column, that is counted from wherever it happened to be. So data
/// can be followed even where a fault spoils every instruction.
class ChipModel {
 public:
  void execute(Bits instruction);
  void write(Bits byte);
  [[nodiscard]] Bits read();
  /// Once BUSY is over, and on/off has followed its instruction.
  [[nodiscard]] Bits status() const;

  /// For an access that may have done anything.
  void forget() {
    *this = {};
    on_.reset();
  }

 private:
  void advance_column();

  std::array<Bits, protocol::chip_columns> page_{};
  Bits output_latch_;
  std::size_t column_ = 0;
  bool column_was_set_ = false;
  std::optional<bool> on_ = false;  ///< As a reset leaves it.
};

}  // namespace icelcd::doctor
