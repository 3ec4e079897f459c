#pragma once

#include <sys/eventfd.h>

#include <cerrno>
#include <system_error>

#include "system/descriptor.hpp"

namespace icelcd::cli {

/// A flag between threads that poll() can wait for: its descriptor is readable while it is set.
class Event {
 public:
  Event() {
    if (!counter_.is_open()) {
      throw std::system_error(errno, std::generic_category(), "cannot make an event");
    }
  }

  void set() const noexcept { eventfd_write(counter_.number(), 1); }
  void reset() const noexcept {
    eventfd_t count = 0;
    eventfd_read(counter_.number(), &count);
  }

  [[nodiscard]] int descriptor() const noexcept { return counter_.number(); }

 private:
  Descriptor counter_{eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)};
};

}  // namespace icelcd::cli
