#pragma once

#include <vector>

#include "icelcd/sim/time.hpp"
#include "icelcd/sim/violation.hpp"
#include "usb/impairments.hpp"
#include "usb/port.hpp"
#include "usb/stack.hpp"
#include "usb/transactor.hpp"
#include "usb/wire.hpp"

namespace icelcd::sim::usb {

/// A full-speed host that drives D+ and D- bit by bit.
class Host final : public Stack {
 public:
  /// The port must outlive the host.
  explicit Host(Port& port, const Impairments& impairments = {});

  /// Sends nothing at all; a device suspends after 3 ms of this (7.1.7.6).
  void suspend(Time duration);
  /// K for 20 ms, a low-speed EOP, then 10 ms of recovery (7.1.7.7).
  void resume();

  [[nodiscard]] const std::vector<Violation>& violations() const { return wire_.violations(); }

  /// The layers below, for tests that mix transfers with single transactions or packets.
  [[nodiscard]] Transactor& transactor() { return transactor_; }
  [[nodiscard]] Wire& wire() { return wire_; }

 private:
  Wire wire_;
  Transactor transactor_;
};

}  // namespace icelcd::sim::usb
