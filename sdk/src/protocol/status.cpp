#include "icelcd/status.hpp"

#include <array>
#include <string>

#include "firmware/protocol.hpp"
#include "icelcd/error.hpp"
#include "protocol/timeout.hpp"

namespace icelcd {
namespace {

Error nonsense(const std::string& what) {
  return {ErrorCode::protocol, what + "; replug the bridge, and flash it again if this persists"};
}

// A later minor version may have more to say; asking for `Size` bytes leaves that out.
template <std::size_t Size>
std::array<std::uint8_t, Size> ask(Transport& transport, std::uint8_t code, const char* subject) {
  std::array<std::uint8_t, Size> reply{};
  const std::size_t length = transport.request_in({.code = code}, reply, progress_timeout);
  if (length != Size) {
    throw nonsense("the bridge's " + std::string(subject) + " has " + std::to_string(length) +
                   " bytes, not " + std::to_string(Size));
  }
  return reply;
}

template <typename Number>
Number little_endian(std::span<const std::uint8_t> bytes, std::size_t offset) {
  Number number = 0;
  for (std::size_t i = 0; i < sizeof(Number); ++i) {
    number |= static_cast<Number>(Number{bytes[offset + i]} << (8 * i));
  }
  return number;
}

}  // namespace

ProtocolVersion read_protocol_version(Transport& transport) {
  const auto reply = ask<2>(transport, protocol::request::get_version, "version");
  const ProtocolVersion version{.major = reply[0], .minor = reply[1]};
  if (version.major != protocol::major_version) {
    const bool bridge_is_newer = version.major > protocol::major_version;
    throw Error(ErrorCode::protocol,
                "the bridge speaks protocol " + std::to_string(version.major) +
                    " and this program speaks " + std::to_string(protocol::major_version) +
                    (bridge_is_newer ? "; update icelcd" : "; flash this release's bitstream"));
  }
  return version;
}

Status read_status(Transport& transport) {
  namespace field = protocol::status;
  const auto reply = ask<field::bytes_in_1_0>(transport, protocol::request::get_status, "status");
  const auto flag = [&reply](int bit) { return (reply[field::flags] >> bit & 1) != 0; };
  const Status status{
      .idle = flag(protocol::flag::idle),
      .discarding = flag(protocol::flag::discarding),
      .looping = flag(protocol::flag::looping),
      .has_bootloader = flag(protocol::flag::has_bootloader),
      .can_read = flag(protocol::flag::can_read),
      .panel_named = flag(protocol::flag::panel_named),
      .display_on = flag(protocol::flag::display_on),
      .start_line = reply[field::start_line],
      .backlight = reply[field::backlight],
      .silent_chips = reply[field::silent_chips],
      .frames_accepted = little_endian<std::uint32_t>(reply, field::frames_accepted),
      .frames_shown = little_endian<std::uint32_t>(reply, field::frames_shown),
      .frames_skipped = little_endian<std::uint32_t>(reply, field::frames_skipped),
      .frames_rejected = little_endian<std::uint16_t>(reply, field::frames_rejected),
      .requests_stalled = little_endian<std::uint16_t>(reply, field::requests_stalled),
      .underruns = little_endian<std::uint16_t>(reply, field::underruns),
      .busy_timeouts = little_endian<std::uint16_t>(reply, field::busy_timeouts),
      .pages_repaired = little_endian<std::uint16_t>(reply, field::pages_repaired),
      .chip_resets = little_endian<std::uint16_t>(reply, field::chip_resets),
      .fifo_level = little_endian<std::uint32_t>(reply, field::fifo_level),
      .fifo_size = little_endian<std::uint32_t>(reply, field::fifo_size),
      .selects_overlap = flag(protocol::flag::selects_overlap),
  };
  if (status.fifo_size < protocol::max_batch_bytes || status.fifo_level > status.fifo_size ||
      status.start_line >= protocol::chip_rows || status.silent_chips >> protocol::max_chips != 0) {
    throw nonsense("the bridge's status makes no sense");
  }
  return status;
}

}  // namespace icelcd
