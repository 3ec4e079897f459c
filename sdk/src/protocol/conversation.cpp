#include "protocol/conversation.hpp"

#include <algorithm>
#include <exception>

#include "common/wait_check.hpp"
#include "firmware/protocol.hpp"
#include "icelcd/bridge.hpp"
#include "icelcd/error.hpp"
#include "protocol/status_reply.hpp"
#include "protocol/timeout.hpp"

namespace icelcd {
namespace {

constexpr std::chrono::microseconds poll_interval{200};
/// A host gives a device this long to settle before it resets it (USB 2.0, 7.1.7.3), so no loss of
/// power is over sooner.
constexpr std::chrono::milliseconds shortest_restart{100};
/// Well within the shortest limit of a watchdog.
constexpr std::chrono::milliseconds feed_interval{250};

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

void Conversation::restart() {
  transport_->restart_pipes();
  version_ = read_protocol_version(*transport_);
  request(protocol::request::resync);
  restart_watch_ = RestartWatch();
  skip_ahead();
  restart_watch_ = RestartWatch(status());
  bridge_has_restarted_ = false;
  old_results_dropped_ = false;
  in_step_ = true;
}

void Conversation::assume_restart() noexcept {
  bridge_has_restarted_ = true;
  in_step_ = false;
}

void Conversation::request(std::uint8_t code, std::uint16_t value) {
  transport_->request_out({.code = code, .value = value}, progress_timeout);
}

bool Conversation::may_have_slept_since(std::chrono::nanoseconds time) const {
  return std::chrono::abs(transport_->now() - time) >= shortest_restart;
}

void Conversation::set_backlight(int level) {
  icelcd::set_backlight(*transport_, level);
  last_status_.backlight = level;
  restart_watch_.expect_backlight(level);
}

void Conversation::set_watchdog(std::chrono::seconds limit) {
  request(protocol::request::set_watchdog, static_cast<std::uint16_t>(limit.count()));
  watchdog_limit_ = limit;
  last_feed_at_ = transport_->now();
}

void Conversation::feed_watchdog() {
  // The bridge may have come back with an older bitstream.
  if (watchdog_limit_ != std::chrono::seconds::zero() && last_status_.watchdog) {
    set_watchdog(watchdog_limit_);
  }
}

void Conversation::pause_between_looks() {
  if (WaitCheck::gives_up()) {
    throw Error(ErrorCode::timeout, "the bridge has not finished drawing");
  }
  if (transport_->now() - last_feed_at_ >= feed_interval) {
    feed_watchdog();
  }
  transport_->sleep(poll_interval);
}

void Conversation::expect_hold(std::chrono::nanoseconds hold) {
  queued_holds_ += hold;
  longest_hold_ = std::max(longest_hold_, hold);
}

// A write sees no progress until the FIFO has room for it, which many short frames may have to
// make. Our clock cannot say how many of their holds are over, since the bridge's may be slower.
Transport::Timeout Conversation::patience_for_room(std::size_t bytes) const {
  constexpr std::size_t shortest_timed_frame = 2 * protocol::header_bytes;
  const std::size_t room = std::max<std::size_t>(bytes, protocol::max_batch_bytes);
  const auto most_holds = static_cast<std::int64_t>(room / shortest_timed_frame + 1);
  const auto held = std::min(queued_holds_, most_holds * longest_hold_);
  return progress_timeout + std::chrono::ceil<Transport::Timeout>(held + longest_hold_);
}

void Conversation::send(std::span<const std::uint8_t> batches) {
  const ClearOnFailure guard(in_step_);
  transport_->write(batches, patience_for_room(batches.size()));
  standstill_ = WaitTimer(transport_->now());
  trailing_beat_bytes_ = 0;
}

void Conversation::send_beats(std::span<const std::uint8_t> batch) {
  send(batch);
  trailing_beat_bytes_ = batch.size();
}

void Conversation::flush() {
  const ClearOnFailure guard(in_step_);
  transport_->flush(patience_for_room(protocol::max_batch_bytes));
}

void Conversation::skip_ahead() {
  const ClearOnFailure guard(in_step_);
  // Once to make room for what is still on its way, and once for that.
  request(protocol::request::skip_ahead);
  flush();
  request(protocol::request::skip_ahead);
  queued_holds_ = {};
  longest_hold_ = {};
  trailing_beat_bytes_ = 0;
  standstill_ = WaitTimer(transport_->now());
  if (const std::optional<Status> idle = wait_until_idle()) {
    frames_repeated_ = idle->frames_shown + idle->frames_skipped - idle->frames_accepted;
  }
}

void Conversation::exchange(std::span<const std::uint8_t> batch, std::span<std::uint8_t> results) {
  const ClearOnFailure guard(in_step_);
  wait_until_idle();
  // Cycles that an earlier program left in the FIFO have given their results only now.
  if (!old_results_dropped_) {
    request(protocol::request::resync);
    feed_watchdog();  // The request has turned it off.
    old_results_dropped_ = true;
  }

  send(batch);
  wait_until_idle();  // Unlike a read, this can tell a slow bridge from one that has stopped.
  while (!results.empty()) {
    const std::size_t length = transport_->read(results, progress_timeout);
    if (length == 0) {
      throw Error(ErrorCode::protocol, "the bridge sent an empty result; replug it");
    }
    results = results.subspan(length);
  }
}

Status Conversation::status() {
  return status_of(protocol::status::bytes);
}

Status Conversation::brief_status() {
  return status_of(protocol::status::bytes_in_1_0);
}

Status Conversation::status_of(std::size_t bytes) {
  if (const std::optional<Status> latest = status_unless_restarted(bytes)) {
    return *latest;
  }
  throw Error(ErrorCode::unplugged,
              "the bridge has restarted, as it does when it loses power; check its cable");
}

bool Conversation::finds_restart() {
  return bridge_has_restarted_ || !status_unless_restarted(protocol::status::bytes);
}

std::optional<Status> Conversation::status_unless_restarted(std::size_t bytes) {
  const ClearOnFailure guard(in_step_);
  Status latest = read_status_part(*transport_, bytes);
  if (!restart_watch_.proves_restart(latest) && restart_watch_.is_behind(latest)) {
    flush();
    latest = read_status_part(*transport_, bytes);
  }
  if (restart_watch_.proves_restart(latest) || restart_watch_.is_behind(latest)) {
    assume_restart();
    return std::nullopt;
  }
  restart_watch_.note(latest);
  if (bytes < protocol::status::bytes) {
    latest.buttons = last_status_.buttons;
    latest.watchdog = last_status_.watchdog;
  }
  last_status_ = latest;
  last_status_at_ = transport_->now();
  return latest;
}

void Conversation::note_progress(const Status& status) {
  if (status.frames_shown != last_progress_.frames_shown ||
      status.fifo_level != last_progress_.fifo_level) {
    standstill_ = WaitTimer(transport_->now());
  }
  standstill_.count_look(transport_->now());
  last_progress_ = status;
  if (standstill_.waited() > progress_timeout + longest_hold_) {
    throw Error(ErrorCode::timeout, "the bridge has stopped drawing; replug it");
  }
}

std::optional<Status> Conversation::wait_until_idle(std::chrono::nanoseconds limit) {
  const ClearOnFailure guard(in_step_);
  const auto start = transport_->now();
  flush();

  Status latest = brief_status();
  while (!latest.idle && !latest.looping && latest.fifo_level >= trailing_beat_bytes_) {
    note_progress(latest);
    if (transport_->now() - start >= limit) {
      return std::nullopt;
    }
    pause_between_looks();
    latest = brief_status();
  }
  if (latest.discarding) {
    throw Error(ErrorCode::protocol, "the bridge rejected what it was sent; show the frame again");
  }
  if (latest.idle) {
    queued_holds_ = {};
  }
  return latest;
}

void Conversation::wait_until_begun(std::size_t last_frames) {
  const ClearOnFailure guard(in_step_);
  flush();
  for (Status latest = brief_status();
       frames_waiting(latest) >= static_cast<std::int64_t>(last_frames); latest = brief_status()) {
    note_progress(latest);
    pause_between_looks();
  }
}

// The counts wrap round, and the difference turns negative once a loop repeats.
std::int32_t Conversation::frames_waiting(const Status& status) const {
  const std::uint32_t done = status.frames_shown + status.frames_skipped - frames_repeated_;
  return static_cast<std::int32_t>(status.frames_accepted - done);
}

}  // namespace icelcd
