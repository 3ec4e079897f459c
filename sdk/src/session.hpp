#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "icelcd/status.hpp"
#include "icelcd/transport.hpp"

namespace icelcd {

/// The two byte streams to and from a bridge, and whether both ends agree on where they stand.
/// It knows nothing of what the batches mean.
class Session {
 public:
  /// Throws Error if the transport is null.
  explicit Session(std::unique_ptr<Transport> transport);

  /// False at first, and after a failure that may have lost part of either stream.
  [[nodiscard]] bool in_step() const noexcept { return in_step_; }
  /// Checks the protocol version, and drops whatever is half sent.
  void restart();

  void send(std::span<const std::uint8_t> batch);
  /// Sends a batch of bus cycles, and fills `results`.
  void exchange(std::span<const std::uint8_t> batch, std::span<std::uint8_t> results);

  [[nodiscard]] Status status();
  /// Returns the status that says that every batch has been carried out.
  Status wait_until_idle();

 private:
  void resync();

  std::unique_ptr<Transport> transport_;
  bool in_step_ = false;
  bool old_results_dropped_ = false;
};

}  // namespace icelcd
