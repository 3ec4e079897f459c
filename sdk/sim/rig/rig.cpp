#include "rig/rig.hpp"

#include "firmware/gud.hpp"
#include "icelcd/error.hpp"
#include "usb/words.hpp"

namespace icelcd::sim {

Rig::Rig(const SimulatorOptions& options) : board_(options), host_(board_) {
  host_.watch_bulk_out([this](usb::ByteView bytes) {
    if (personality() == Personality::gud) {
      board_.fault_timer().start(board_.now());
    } else {
      board_.fault_timer().watch(board_.now(), bytes);
    }
  });
}

Personality Rig::personality() const {
  const usb::Bytes& device = host_.descriptors().device;
  const bool gud = usb::word_at(device, usb::vendor_id_offset) == firmware::gud::vendor_id &&
                   usb::word_at(device, usb::product_id_offset) == firmware::gud::product_id;
  return gud ? Personality::gud : Personality::native;
}

void Rig::enumerate() {
  // 7.1.7.3 of USB 2.0: a device signals its attachment within 100 ms of getting power.
  constexpr Time attach_timeout = std::chrono::milliseconds(100);
  if (!host_.wait_for_attach(attach_timeout) || host_.enumerate() != usb::Status::ok) {
    throw Error(ErrorCode::usb, "the simulated bridge did not enumerate; look at its USB trace");
  }
  power_ups_at_enumeration_ = board_.power_ups();
}

Rig::Claim Rig::claim() {
  if (!board_.plugged()) {
    throw Error(ErrorCode::no_device, "the simulated bridge is unplugged; wait for it to return");
  }
  if (claim_ && is_valid(*claim_)) {
    throw Error(ErrorCode::in_use, "the simulated bridge is in use; close its other Display first");
  }
  if (power_ups_at_enumeration_ != board_.power_ups()) {
    enumerate();
  }
  claim_ = board_.power_ups();
  return *claim_;
}

bool Rig::is_valid(Claim claim) const noexcept {
  return board_.plugged() && claim == board_.power_ups();
}

void Rig::release(Claim claim) noexcept {
  if (claim_ == claim) {
    claim_.reset();
  }
}

}  // namespace icelcd::sim
