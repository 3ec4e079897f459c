#include "rig.hpp"

#include "icelcd/error.hpp"

namespace icelcd::sim {

void Rig::enumerate() {
  // 7.1.7.3 of USB 2.0: a device signals its attachment within 100 ms of getting power.
  constexpr Time attach_timeout = std::chrono::milliseconds(100);
  if (!host_.wait_for_attach(attach_timeout) || host_.enumerate() != usb::Status::ok) {
    throw Error(ErrorCode::usb, "the simulated bridge did not enumerate; look at its USB trace");
  }
}

}  // namespace icelcd::sim
