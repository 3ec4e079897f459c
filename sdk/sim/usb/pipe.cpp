#include "usb/pipe.hpp"

#include <algorithm>
#include <optional>

namespace icelcd::sim::usb {
namespace {

constexpr int max_errors_in_a_row = 3;  // 10.2.6.

/// Decides, after each transaction of an unfinished transfer, whether there will be another.
class RetryPolicy {
 public:
  explicit RetryPolicy(Time deadline) : deadline_(deadline) {}

  [[nodiscard]] std::optional<Status> reason_to_stop(Outcome outcome, Time now) {
    switch (outcome) {
      case Outcome::stall:
        return Status::stall;
      case Outcome::babble:
        return Status::babble;
      case Outcome::no_device:
        return Status::no_device;
      case Outcome::timeout:
      case Outcome::error:
        // The deadline has to wait: until a retry is answered, nobody knows if the data arrived.
        ++errors_;
        return errors_ < max_errors_in_a_row ? std::nullopt : std::optional(Status::error);
      case Outcome::ack:
      case Outcome::nak:
      case Outcome::data:
        break;
    }
    errors_ = 0;
    return now < deadline_ ? std::nullopt : std::optional(Status::timeout);
  }

 private:
  Time deadline_;
  int errors_ = 0;
};

}  // namespace

Status Pipe::setup(Controller& controller, ByteView request) {
  RetryPolicy policy(Time::max());  // A SETUP cannot be put off with NAK.
  while (true) {
    const Outcome outcome = controller.setup(endpoint, request);
    if (outcome == Outcome::ack) {
      toggle = Toggle::data1;
      return Status::ok;
    }
    if (const std::optional<Status> status = policy.reason_to_stop(outcome, controller.now())) {
      return *status;
    }
  }
}

Result Pipe::write(Controller& controller, ByteView data, Time deadline) {
  RetryPolicy policy(deadline);
  std::size_t sent = 0;
  while (true) {
    const ByteView payload = data.subspan(sent, std::min(max_packet_size, data.size() - sent));
    const Outcome outcome = controller.out(endpoint, toggle, payload);
    if (outcome == Outcome::ack) {
      toggle = flipped(toggle);
      sent += payload.size();
      if (sent == data.size()) {
        return {Status::ok, sent};
      }
    }
    if (const std::optional<Status> status = policy.reason_to_stop(outcome, controller.now())) {
      return {*status, sent};
    }
  }
}

Result Pipe::read(Controller& controller, std::span<std::uint8_t> buffer, Time deadline) {
  RetryPolicy policy(deadline);
  std::size_t received = 0;
  while (true) {
    const InResult in = controller.in(endpoint, {.max_packet_size = max_packet_size});
    // Data with the other toggle is a repeat: the device missed the last ACK (8.6.4).
    if (in.outcome == Outcome::data && in.toggle == toggle) {
      toggle = flipped(toggle);
      const std::span<std::uint8_t> room = buffer.subspan(received);
      const std::size_t size = std::min(in.payload.size(), room.size());
      std::copy_n(in.payload.begin(), size, room.begin());
      received += size;
      if (size < in.payload.size()) {
        return {Status::babble, received};
      }
      if (size < max_packet_size || received == buffer.size()) {
        return {Status::ok, received};
      }
    }
    if (const std::optional<Status> status = policy.reason_to_stop(in.outcome, controller.now())) {
      return {*status, received};
    }
  }
}

}  // namespace icelcd::sim::usb
