#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "icelcd/error.hpp"
#include "icelcd/transport.hpp"

namespace icelcd::test {

using Bytes = std::vector<std::uint8_t>;

/// What a scripted bridge says and has heard. The numbers are those of docs/protocol.md.
struct Script {
  Bytes version = {1, 0};
  /// Idle, unable to read and so never surveyed, with a FIFO of 128 KiB.
  Bytes status = [] {
    Bytes bytes(64);
    bytes[0] = 0b001;
    bytes[18] = 2;
    return bytes;
  }();
  Bytes results;
  std::optional<ErrorCode> next_write_fails;
  std::function<void()> before_reply = [] {};

  Bytes last_write;
  Transport::Timeout last_write_timeout{};
  int resyncs = 0;
  std::chrono::nanoseconds now{};
};

class ScriptedTransport final : public Transport {
 public:
  explicit ScriptedTransport(Script& script) : script_(script) {}

  std::size_t request_in(VendorRequest request, std::span<std::uint8_t> reply,
                         Timeout /*timeout*/) override {
    script_.before_reply();
    return give(request.code == 1 ? script_.version : script_.status, reply);
  }

  void request_out(VendorRequest request, Timeout /*timeout*/) override {
    script_.resyncs += request.code == 3 ? 1 : 0;
  }

  void write(std::span<const std::uint8_t> bytes, Timeout timeout) override {
    if (const auto code = std::exchange(script_.next_write_fails, std::nullopt)) {
      throw Error(*code, "scripted failure");
    }
    script_.last_write.assign(bytes.begin(), bytes.end());
    script_.last_write_timeout = timeout;
  }

  std::size_t read(std::span<std::uint8_t> buffer, Timeout /*timeout*/) override {
    return give(script_.results, buffer);
  }

  void flush(Timeout /*timeout*/) override {}
  void restart_pipes() override {}
  [[nodiscard]] std::chrono::nanoseconds now() const override { return script_.now; }
  void sleep(std::chrono::nanoseconds duration) override { script_.now += duration; }

 private:
  static std::size_t give(const Bytes& bytes, std::span<std::uint8_t> buffer) {
    const std::size_t length = std::min(bytes.size(), buffer.size());
    std::copy_n(bytes.begin(), length, buffer.begin());
    return length;
  }

  Script& script_;
};

}  // namespace icelcd::test
