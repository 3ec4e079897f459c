#pragma once

#include <cstdint>

#include "icelcd/frame.hpp"
#include "support/pictures.hpp"

namespace icelcd::test {

/// A 128x64 frame that two programs can agree on by its number.
inline Frame noise(std::uint32_t number) {
  return Pictures(number).all_new();
}

}  // namespace icelcd::test
