#pragma once

#include "support/catch.hpp"
#include "usb/pipe.hpp"

namespace icelcd::test {

/// False for a stall. Any other failure ends the test.
inline bool succeeded(sim::usb::Status status) {
  if (status != sim::usb::Status::stall) {
    REQUIRE(status == sim::usb::Status::ok);
  }
  return status == sim::usb::Status::ok;
}

}  // namespace icelcd::test
