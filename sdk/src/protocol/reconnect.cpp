#include "icelcd/reconnect.hpp"

#include <algorithm>
#include <optional>
#include <thread>
#include <utility>

#include "common/wait_check.hpp"
#include "icelcd/status.hpp"
#include "protocol/interruption.hpp"

namespace icelcd {
namespace {

/// A pulled cable first looks like a bad one.
bool may_have_gone(const Error& error) {
  return error.code() == ErrorCode::unplugged || error.code() == ErrorCode::usb;
}

/// One spell of waiting for a bridge.
class Absence {
 public:
  explicit Absence(const ReconnectOptions& options) : options_(options) {}

  /// Tells the program, the first time.
  void begin(const Error& cause) {
    if (!std::exchange(has_begun_, true) && options_.on_gone) {
      options_.on_gone(cause);
    }
  }

  /// Returns how long to pause after this failure. Throws if the waiting is over.
  std::chrono::milliseconds pause_after(const Error& failure) {
    pause_ = std::clamp(2 * pause_, shortest_pause, longest_pause);
    if (failure.code() == ErrorCode::no_permission || failure.code() == ErrorCode::in_use) {
      refused_for_ += pause_;
      if (refused_for_ > longest_refusal) {
        throw failure;
      }
    } else if (failure.code() == ErrorCode::no_device || may_have_gone(failure)) {
      refused_for_ = {};
      begin(failure);
    } else {
      throw failure;
    }
    if (WaitCheck::gives_up() || (options_.keep_waiting && !options_.keep_waiting())) {
      throw Error(ErrorCode::no_device, failure.what());
    }
    return pause_;
  }

  void end() const {
    if (has_begun_ && options_.on_back) {
      options_.on_back();
    }
  }

 private:
  static constexpr std::chrono::milliseconds shortest_pause{5};
  static constexpr std::chrono::milliseconds longest_pause{200};
  /// udev gives a new device its permissions late, and a program that was killed lets go late.
  static constexpr std::chrono::seconds longest_refusal{3};

  const ReconnectOptions& options_;
  bool has_begun_ = false;
  std::chrono::milliseconds pause_{};
  std::chrono::milliseconds refused_for_{};
};

/// Makes an unplugging look like the PC's sleep: one call fails, and the bridge has restarted.
class ReconnectingTransport final : public Transport {
 public:
  ReconnectingTransport(Connector connect, ReconnectOptions options)
      : connect_(std::move(connect)), options_(std::move(options)) {
    wait_for_bridge();
  }

  std::size_t request_in(VendorRequest request, std::span<std::uint8_t> reply,
                         Timeout timeout) override {
    wait_for_bridge();
    return watched([&] { return link_->request_in(request, reply, timeout); });
  }
  void request_out(VendorRequest request, Timeout timeout) override {
    wait_for_bridge();
    watched([&] { link_->request_out(request, timeout); });
  }
  void restart_pipes() override {
    wait_for_bridge();
    watched([&] { link_->restart_pipes(); });
  }
  std::optional<BridgeIdentity> identity() override {
    wait_for_bridge();
    return watched([&] { return link_->identity(); });
  }

  // These never wait for the bridge: they go on with a stream that a new one has not begun.
  void write(std::span<const std::uint8_t> bytes, Timeout timeout) override {
    watched([&] { link_->write(bytes, timeout); });
  }
  void flush(Timeout timeout) override {
    watched([&] { link_->flush(timeout); });
  }
  std::size_t read(std::span<std::uint8_t> buffer, Timeout timeout) override {
    return watched([&] { return link_->read(buffer, timeout); });
  }

  [[nodiscard]] std::chrono::nanoseconds now() const override { return link_->now(); }
  void sleep(std::chrono::nanoseconds duration) override {
    if (link_) {
      link_->sleep(duration);
    } else {
      std::this_thread::sleep_for(duration);
    }
  }

 private:
  template <typename Call>
  std::invoke_result_t<Call> watched(const Call& call) {
    try {
      return call();
    } catch (const Error& error) {
      if (!may_have_gone(error)) {
        throw;
      }
      is_there_ = false;
      if (error.code() == ErrorCode::unplugged) {
        throw AwaitedUnplugging(error);
      }
      throw Error(ErrorCode::unplugged, error.what());
    }
  }

  void wait_for_bridge() {
    if (is_there_) {
      return;
    }
    if (!absence_) {
      absence_.emplace(options_);
    }
    while (!is_there_) {
      try {
        find_bridge(*absence_);
        is_there_ = true;
      } catch (const Error& failure) {
        sleep(absence_->pause_after(failure));
      }
    }
    std::exchange(absence_, std::nullopt)->end();
  }

  /// The old link is kept until there is a new one, for its clock and since it may answer again.
  void find_bridge(Absence& absence) {
    if (!link_) {
      link_ = connect_();
      return;
    }
    try {
      static_cast<void>(read_protocol_version(*link_));
    } catch (const Error& silence) {
      if (!may_have_gone(silence)) {
        throw;
      }
      absence.begin(silence);
      replace_link(silence);
    }
  }

  void replace_link(const Error& silence) {
    try {
      link_ = connect_();
    } catch (const Error& failure) {
      const bool we_may_hold_it = silence.code() != ErrorCode::unplugged;
      throw failure.code() == ErrorCode::in_use && we_may_hold_it ? silence : failure;
    }
  }

  Connector connect_;
  ReconnectOptions options_;
  std::unique_ptr<Transport> link_;
  bool is_there_ = false;
  std::optional<Absence> absence_;  ///< It outlasts a call that gives up.
};

}  // namespace

std::unique_ptr<Transport> make_reconnecting(Connector connect, const ReconnectOptions& options) {
  return std::make_unique<ReconnectingTransport>(std::move(connect), options);
}

}  // namespace icelcd
