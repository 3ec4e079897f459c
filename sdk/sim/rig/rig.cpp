#include "rig/rig.hpp"

#include <stdexcept>

#include "fast/cable.hpp"
#include "fast/fast_board.hpp"
#include "firmware/gud.hpp"
#include "icelcd/error.hpp"
#include "usb/words.hpp"

namespace icelcd::sim {

struct Rig::WithVerilog {
  explicit WithVerilog(const SimulatorOptions& options) : board(options), host(board) {}

  VerilogBoard board;
  usb::Host host;
};

struct Rig::WithFastModel {
  explicit WithFastModel(const SimulatorOptions& options)
      : board(options), cable(board), stack(cable) {}

  fast::FastBoard board;
  fast::Cable cable;
  usb::Stack stack;
};

Rig::Rig(const SimulatorOptions& options) {
  if (options.fast) {
    fast_ = std::make_unique<WithFastModel>(options);
    board_ = &fast_->board;
    stack_ = &fast_->stack;
  } else {
    verilog_ = std::make_unique<WithVerilog>(options);
    board_ = &verilog_->board;
    stack_ = &verilog_->host;
  }
  stack_->watch_bulk_out([this](usb::ByteView bytes) {
    if (personality() == Personality::gud) {
      board_->fault_timer().start(stack_->now());
    } else {
      board_->fault_timer().watch(stack_->now(), bytes);
    }
  });
}

Rig::~Rig() = default;

VerilogBoard& Rig::verilog_board() {
  return verilog().board;
}

usb::Host& Rig::host() {
  return verilog().host;
}

Rig::WithVerilog& Rig::verilog() {
  if (!verilog_) {
    throw std::logic_error("the fast model has no pins");
  }
  return *verilog_;
}

Personality Rig::personality() const {
  const usb::Bytes& device = stack_->descriptors().device;
  const bool gud = usb::word_at(device, usb::vendor_id_offset) == firmware::gud::vendor_id &&
                   usb::word_at(device, usb::product_id_offset) == firmware::gud::product_id;
  return gud ? Personality::gud : Personality::native;
}

void Rig::enumerate() {
  // 7.1.7.3 of USB 2.0: a device signals its attachment within 100 ms of getting power.
  constexpr Time attach_timeout = std::chrono::milliseconds(100);
  if (!stack_->wait_for_attach(attach_timeout) || stack_->enumerate() != usb::Status::ok) {
    throw Error(ErrorCode::usb, "the simulated bridge did not enumerate; look at its USB trace");
  }
  power_ups_at_enumeration_ = board_->power_ups();
}

Rig::Claim Rig::claim() {
  if (!board_->plugged()) {
    throw Error(ErrorCode::no_device, "the simulated bridge is unplugged; wait for it to return");
  }
  if (claim_ && is_valid(*claim_)) {
    throw Error(ErrorCode::in_use, "the simulated bridge is in use; close its other Display first");
  }
  if (power_ups_at_enumeration_ != board_->power_ups()) {
    enumerate();
  }
  claim_ = board_->power_ups();
  return *claim_;
}

bool Rig::is_valid(Claim claim) const noexcept {
  return board_->plugged() && claim == board_->power_ups();
}

void Rig::release(Claim claim) noexcept {
  if (claim_ == claim) {
    claim_.reset();
  }
}

}  // namespace icelcd::sim
