#pragma once

#include <system_error>

namespace icelcd::sim::run {

/// Makes the ioctl that is being served fail with this errno.
[[noreturn]] inline void refuse(std::errc reason) {
  throw std::system_error(std::make_error_code(reason));
}

}  // namespace icelcd::sim::run
