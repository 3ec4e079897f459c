#pragma once

#include "icelcd/icelcd.h"

namespace icelcd::c {

/// For a catch block: keeps the exception's message for last_error(), and returns its code.
[[nodiscard]] icelcd_result record_current_exception() noexcept;

[[nodiscard]] icelcd_result record_interruption() noexcept;

[[nodiscard]] const char* last_error() noexcept;

/// Runs `action`, and lets no exception out.
template <typename Action>
[[nodiscard]] icelcd_result result_of(const Action& action) noexcept {
  try {
    action();
    return ICELCD_OK;
  } catch (...) {
    return record_current_exception();
  }
}

}  // namespace icelcd::c
