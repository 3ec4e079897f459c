#include "session.hpp"

#include <exception>
#include <utility>

#include "firmware/protocol.hpp"
#include "icelcd/error.hpp"
#include "timeout.hpp"

namespace icelcd {
namespace {

constexpr std::chrono::microseconds poll_interval{200};

// Clears a flag if its scope is left by an exception.
class ClearOnFailure {
 public:
  explicit ClearOnFailure(bool& flag) : flag_(flag) {}
  ClearOnFailure(const ClearOnFailure&) = delete;
  ClearOnFailure& operator=(const ClearOnFailure&) = delete;
  ~ClearOnFailure() {
    if (std::uncaught_exceptions() > exceptions_) {
      flag_ = false;
    }
  }

 private:
  bool& flag_;
  int exceptions_ = std::uncaught_exceptions();
};

}  // namespace

Session::Session(std::unique_ptr<Transport> transport) : transport_(std::move(transport)) {
  if (!transport_) {
    throw Error(ErrorCode::invalid_argument, "the transport is null; get one from open_usb()");
  }
}

void Session::restart() {
  transport_->restart_pipes();
  static_cast<void>(read_protocol_version(*transport_));
  resync();
  old_results_dropped_ = false;
  in_step_ = true;
}

void Session::resync() {
  transport_->request_out({.code = protocol::request::resync}, progress_timeout);
}

void Session::send(std::span<const std::uint8_t> batch) {
  const ClearOnFailure guard(in_step_);
  transport_->write(batch, progress_timeout);
}

void Session::exchange(std::span<const std::uint8_t> batch, std::span<std::uint8_t> results) {
  const ClearOnFailure guard(in_step_);
  wait_until_idle();
  // Cycles that an earlier program left in the FIFO have given their results only now.
  if (!old_results_dropped_) {
    resync();
    old_results_dropped_ = true;
  }

  send(batch);
  while (!results.empty()) {
    const std::size_t length = transport_->read(results, progress_timeout);
    if (length == 0) {
      throw Error(ErrorCode::protocol, "the bridge sent an empty result; replug it");
    }
    results = results.subspan(length);
  }
}

Status Session::status() {
  return read_status(*transport_);
}

Status Session::wait_until_idle() {
  const ClearOnFailure guard(in_step_);
  transport_->flush(progress_timeout);

  Status latest = status();
  auto progressed_at = transport_->now();
  while (!latest.idle) {
    if (transport_->now() - progressed_at > progress_timeout) {
      throw Error(ErrorCode::timeout, "the bridge has stopped drawing; replug it");
    }
    transport_->sleep(poll_interval);
    const Status earlier = std::exchange(latest, status());
    if (latest.frames_shown != earlier.frames_shown || latest.fifo_level != earlier.fifo_level) {
      progressed_at = transport_->now();
    }
  }
  if (latest.discarding) {
    throw Error(ErrorCode::protocol, "the bridge rejected what it was sent; show the frame again");
  }
  return latest;
}

}  // namespace icelcd
