#pragma once

#include <cstdint>
#include <limits>

namespace icelcd::doctor {

/// A byte of which only some bits may be known. By default, none is.
class Bits {
 public:
  static constexpr std::uint8_t all = std::numeric_limits<std::uint8_t>::max();

  constexpr Bits() = default;
  constexpr explicit Bits(unsigned value, unsigned known = all)
      : ones_(static_cast<std::uint8_t>(value & known)),
        zeros_(static_cast<std::uint8_t>(~value & known)) {}

  /// Zero where it is not known.
  [[nodiscard]] constexpr std::uint8_t value() const noexcept { return ones_; }
  [[nodiscard]] constexpr std::uint8_t known() const noexcept { return ones_ | zeros_; }

  /// The bits that are known in both, and differ.
  [[nodiscard]] constexpr std::uint8_t conflicts_with(Bits other) const noexcept {
    return (ones_ & other.zeros_) | (zeros_ & other.ones_);
  }

  /// What lines carry that both drive.
  [[nodiscard]] constexpr Bits against(Bits other, bool high_wins) const noexcept {
    const unsigned ones = high_wins ? ones_ | other.ones_ : ones_ & other.ones_;
    const unsigned zeros = high_wins ? zeros_ & other.zeros_ : zeros_ | other.zeros_;
    return Bits(ones, ones | zeros);
  }

  /// What is known of a byte that is either this or the other.
  [[nodiscard]] constexpr Bits or_else(Bits other) const noexcept {
    const unsigned ones = ones_ & other.ones_;
    return Bits(ones, ones | (zeros_ & other.zeros_));
  }

  /// These bits, but with bit `to` replaced by bit `from` of `source`.
  [[nodiscard]] constexpr Bits with_bit(unsigned to, Bits source, unsigned from) const noexcept {
    return Bits(copy_bit(value(), to, source.value(), from),
                copy_bit(known(), to, source.known(), from));
  }

 private:
  static constexpr unsigned copy_bit(unsigned target, unsigned to, unsigned source, unsigned from) {
    const unsigned bit = (source >> from) & 1U;
    return (target & ~(1U << to)) | (bit << to);
  }

  std::uint8_t ones_ = 0;
  std::uint8_t zeros_ = 0;
};

}  // namespace icelcd::doctor
