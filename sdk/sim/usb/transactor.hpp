#pragma once

#include <cstddef>
#include <cstdint>

#include "icelcd/sim/time.hpp"
#include "usb/controller.hpp"
#include "usb/packet.hpp"
#include "usb/wire.hpp"

namespace icelcd::sim::usb {

/// The controller that makes its transactions bit by bit, on a wire.
///
/// Frames are counted from construction. SOFs that fall due while the wire is used directly are
/// left out, which is how a bus reset and a suspend come to have none.
class Transactor final : public Controller {
 public:
  /// The wire must outlive the transactor.
  explicit Transactor(Wire& wire);

  [[nodiscard]] bool attached() const override { return wire_.attached(); }
  bool wait_for_attach(Time deadline) override { return wire_.wait_for_attach(deadline); }
  void reset(Time duration) override;

  Outcome setup(Endpoint endpoint, ByteView payload) override;
  Outcome out(Endpoint endpoint, Toggle toggle, ByteView payload) override;
  InResult in(Endpoint endpoint, InOptions options) override;
  InResult in(Endpoint endpoint) { return in(endpoint, {}); }

  void idle_until(Time time) override;

  [[nodiscard]] Time now() const override { return wire_.now(); }
  [[nodiscard]] const Counters& counters() const override { return counters_; }

 private:
  Outcome write(Pid token, Endpoint endpoint, Toggle toggle, ByteView payload);
  [[nodiscard]] bool begin(Pid token, Endpoint endpoint, std::size_t payload_size);
  Outcome conclude(Pid token, const Reply& reply);
  [[nodiscard]] Outcome classify(Pid token, const Reply& reply);
  void send(ByteView packet);

  void wait_for_room(std::size_t payload_size);
  void skip_missed_frames();
  void start_next_frame();
  void advance_frame();

  Wire& wire_;
  Time next_sof_;
  std::uint16_t next_frame_number_ = 0;
  Bytes last_token_;
  bool last_failed_ = false;
  Counters counters_;
};

}  // namespace icelcd::sim::usb
