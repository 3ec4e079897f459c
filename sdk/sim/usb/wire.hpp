#pragma once

#include <optional>
#include <string>
#include <vector>

#include "icelcd/sim/time.hpp"
#include "icelcd/sim/violation.hpp"
#include "usb/controller.hpp"
#include "usb/impairments.hpp"
#include "usb/line_coding.hpp"
#include "usb/packet.hpp"
#include "usb/port.hpp"
#include "usb/violation_log.hpp"

namespace icelcd::sim::usb {

/// Whoever waits for a reply gives up after 16 to 18 bit times (7.1.19.1).
inline constexpr double max_timeout_bits = 18;

/// What came back after a packet.
struct Reply {
  enum class Kind {
    packet,
    silence,
    damaged,
    endless,  ///< The device held the bus for longer than any packet takes.
  };

  Kind kind = Kind::silence;
  Packet packet{};  ///< Only for Kind::packet.
};

/// The extremes of the time from the end of the host's SE0 to the first K of a reply.
struct Turnaround {
  Time shortest;
  Time longest;
};

/// The host's end of the cable: sends and receives single packets, and all the while watches that
/// the device drives only in its turn. Every call blocks in simulated time.
class Wire {
 public:
  /// The port must outlive the wire.
  explicit Wire(Port& port, const Impairments& impairments = {});

  /// Also restarts the random sequence from the seed.
  void set_impairments(const Impairments& impairments);
  /// The bit times that the host leaves after any packet's SE0 before it sends; 4 by default.
  /// A host may use 2 to 7.5 within a transaction (7.1.18.1).
  void set_packet_gap(double bits) { packet_gap_ = bits; }
  [[nodiscard]] double packet_gap() const { return packet_gap_; }

  [[nodiscard]] Time now() const { return port_.now(); }
  /// The length of `count` bits by the host's clock.
  [[nodiscard]] Time host_bit_times(double count) const { return impairer_.host_bit_times(count); }
  /// The earliest moment at which the next packet can start.
  [[nodiscard]] Time free_at() const;

  /// Whether the device's pull-up is on.
  [[nodiscard]] bool attached() const;
  /// Returns false if the pull-up is still off at the deadline.
  bool wait_for_attach(Time deadline);

  /// Sends a packet, subject to all impairments.
  void send(ByteView packet);
  /// Sends any line states, subject to the timing impairments only, then releases the bus.
  void send(const Waveform& waveform);
  /// Listens for the reply to what was just sent, and gives up after 17 bit times.
  Reply receive();
  /// Makes the next packet wait until a device that expects a handshake has given up (7.1.19.1).
  void let_device_time_out();
  /// Leaves the bus alone: not even SOFs are sent.
  void idle_until(Time time);

  /// Logs a violation that a higher layer has just found.
  void report(std::string rule, std::string detail);
  /// The first 1000 rules that the device broke. Impairments never add to them.
  [[nodiscard]] const std::vector<Violation>& violations() const { return log_.entries(); }
  /// Empty until the first reply.
  [[nodiscard]] std::optional<Turnaround> turnaround() const { return turnaround_; }

 private:
  [[nodiscard]] bool run_until_device_drives(Time deadline);
  void keep_device_off_bus(Time until, const char* rule, const char* detail);
  [[nodiscard]] Burst capture();
  [[nodiscard]] Reply examine(const Burst& burst);
  void note_turnaround(Time reply_start);

  Port& port_;
  Impairer impairer_;
  ViolationLog log_;
  double packet_gap_ = default_packet_gap;
  Time packet_end_;     ///< The last SE0-to-J edge, whoever made it.
  Time quiet_until_{};  ///< The host starts nothing before this.
  bool intrusion_logged_ = false;
  std::optional<Turnaround> turnaround_;
};

}  // namespace icelcd::sim::usb
