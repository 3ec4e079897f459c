#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "c_array/bit_layout.hpp"
#include "c_array/c_source.hpp"
#include "icelcd/draw/picture.hpp"

namespace icelcd::draw {

[[nodiscard]] bool is_xbm(const CSource& source, const CArray& array);

/// Any but ArrayLayout::automatic.
[[nodiscard]] BitLayout bits_of(ArrayLayout layout);

struct SizedBytes {
  std::span<const std::uint16_t> bytes;  ///< Without a size that leads them.
  Size size;

  /// Whether there are as many bytes as the layout needs. `automatic` means any.
  [[nodiscard]] bool suit(ArrayLayout layout) const;
};

/// The first size that suits the count of bytes: the nearest that the source states, `panel` if it
/// states none, or one in leading bytes.
[[nodiscard]] std::optional<SizedBytes> find_size(const CSource& source, const CArray& array,
                                                  Size panel, ArrayLayout layout);
/// Says why that found none, with the numbers.
[[nodiscard]] BadPicture wrong_count(const CSource& source, const CArray& array, Size panel,
                                     ArrayLayout layout);

}  // namespace icelcd::draw
