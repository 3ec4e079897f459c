#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <system_error>

#include "usb/stack.hpp"

namespace icelcd::sim::run {

/// How Linux reports a transfer that ended so. Success is std::errc{}.
[[nodiscard]] std::errc linux_error(usb::Status status);

/// A USB request block: one control or bulk transfer, as Linux queues it.
struct Urb {
  static constexpr std::size_t setup_bytes = 8;
  static constexpr std::uint8_t control_endpoint = 0;

  std::uintptr_t id = 0;
  std::uint8_t endpoint = control_endpoint;  ///< Bit 7 is set for bulk IN.
  usb::Bytes buffer;                         ///< A control transfer's starts with the setup bytes.
  bool owes_empty_packet = false;            ///< A zero-length packet is to follow the data.
  std::size_t transferred = 0;               ///< Without the setup bytes.
  std::optional<std::errc> end;              ///< Empty while it is pending.

  /// Whether the buffer has the setup bytes and the room that they ask for.
  [[nodiscard]] bool holds_a_request() const;
  /// Whether it is anything but bulk OUT.
  [[nodiscard]] bool awaits_answer() const;

  /// Carries on with a bulk transfer for about so long, or makes a control transfer whole.
  void serve(usb::Stack& host, Time slice);
};

}  // namespace icelcd::sim::run
