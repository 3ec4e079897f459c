#pragma once

#include <cstddef>
#include <cstdint>

#include "icelcd/sim/time.hpp"
#include "usb/packet.hpp"
#include "usb/wire.hpp"

namespace icelcd::sim::usb {

/// How a transaction ended.
enum class Outcome {
  ack,
  nak,
  stall,
  data,
  timeout,    ///< No reply.
  error,      ///< A damaged reply, or one that this transaction cannot have.
  babble,     ///< More than the maximum packet size.
  no_device,  ///< The pull-up is off.
};

struct InOptions {
  std::size_t max_packet_size = max_payload_size;
  bool acknowledge = true;  ///< False withholds the ACK, as if the data had not arrived.
};

struct InResult {
  Outcome outcome = Outcome::timeout;
  Toggle toggle = Toggle::data0;  ///< This and the payload are only for Outcome::data.
  Bytes payload{};
};

struct Counters {
  std::uint64_t packets = 0;  ///< Sent or received, SOFs apart.
  std::uint64_t sofs = 0;
  std::uint64_t naks = 0;
  std::uint64_t retries = 0;    ///< Tokens repeated straight after a timeout or an error.
  std::uint64_t bytes_out = 0;  ///< Payload of the SETUPs and OUTs that the device acknowledged.
  std::uint64_t bytes_in = 0;   ///< Payload that the host acknowledged, duplicates included.
};

/// Single transactions (8.5), fitted between the SOFs. It keeps no toggles and repeats nothing.
///
/// Frames are counted from construction. SOFs that fall due while the wire is used directly are
/// left out, which is how a bus reset and a suspend come to have none.
class Transactor {
 public:
  /// The wire must outlive the transactor.
  explicit Transactor(Wire& wire);

  Outcome setup(Endpoint endpoint, ByteView payload);
  Outcome out(Endpoint endpoint, Toggle toggle, ByteView payload);
  InResult in(Endpoint endpoint, InOptions options = {});

  /// Sends nothing but SOFs. An SOF that has begun by `time` is finished.
  void idle_until(Time time);

  [[nodiscard]] Time now() const { return wire_.now(); }
  [[nodiscard]] const Counters& counters() const { return counters_; }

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
