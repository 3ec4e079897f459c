#pragma once

#include <cstddef>
#include <cstdint>

#include "icelcd/sim/time.hpp"
#include "usb/packet.hpp"

namespace icelcd::sim::usb {

inline constexpr double frame_bits = 12'000;  // 1 ms, 7.1.12.
/// The bit times that the host leaves after a packet's SE0, unless it is told otherwise.
inline constexpr double default_packet_gap = 4;

/// The bit times that a frame must have left for a transaction to begin in it.
[[nodiscard]] double room_for_transaction(std::size_t payload_size, double packet_gap);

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

/// A host controller with one port. It makes single transactions (8.5), fitted between the SOFs,
/// keeps no toggles and repeats nothing. Every call blocks in simulated time.
class Controller {
 public:
  virtual ~Controller() = default;

  /// Whether the device's pull-up is on.
  [[nodiscard]] virtual bool attached() const = 0;
  /// Returns false if the pull-up is still off at the deadline.
  virtual bool wait_for_attach(Time deadline) = 0;
  /// Drives SE0 for so long.
  virtual void reset(Time duration) = 0;

  virtual Outcome setup(Endpoint endpoint, ByteView payload) = 0;
  virtual Outcome out(Endpoint endpoint, Toggle toggle, ByteView payload) = 0;
  virtual InResult in(Endpoint endpoint, InOptions options) = 0;

  /// Sends nothing but SOFs. An SOF that has begun by `time` is finished.
  virtual void idle_until(Time time) = 0;

  [[nodiscard]] virtual Time now() const = 0;
  [[nodiscard]] virtual const Counters& counters() const = 0;
};

}  // namespace icelcd::sim::usb
