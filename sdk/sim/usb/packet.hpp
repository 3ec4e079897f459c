#pragma once

// Packets as bytes, from the PID to the CRC. Section numbers in this folder are those of USB 2.0.

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

namespace icelcd::sim::usb {

using Bytes = std::vector<std::uint8_t>;
using ByteView = std::span<const std::uint8_t>;

/// The longest payload of a full-speed control or bulk packet (5.5.3, 5.8.3).
inline constexpr std::size_t max_payload_size = 64;
/// Frame numbers have 11 bits (8.3.3).
inline constexpr unsigned frame_number_count = 2048;

/// The packet identifiers of full speed (table 8-1).
enum class Pid : std::uint8_t {
  out = 0b0001,
  in = 0b1001,
  sof = 0b0101,
  setup = 0b1101,
  data0 = 0b0011,
  data1 = 0b1011,
  ack = 0b0010,
  nak = 0b1010,
  stall = 0b1110,
  pre = 0b1100,
};

/// The specification's spelling, such as "DATA0".
[[nodiscard]] std::string_view name(Pid pid);

enum class Toggle { data0, data1 };

[[nodiscard]] constexpr Toggle flipped(Toggle toggle) {
  return toggle == Toggle::data0 ? Toggle::data1 : Toggle::data0;
}

/// Whom a token is for.
struct Endpoint {
  std::uint8_t address = 0;  ///< The device's, 0 to 127.
  std::uint8_t number = 0;   ///< 0 to 15.

  friend bool operator==(Endpoint, Endpoint) = default;
};

/// The CRC of a token's 11 bits (8.3.5.1). In both, bit 0 is the first on the wire.
[[nodiscard]] std::uint8_t crc5(std::uint16_t field);
/// The CRC of a payload (8.3.5.2). Bit 0 is the first on the wire.
[[nodiscard]] std::uint16_t crc16(ByteView payload);

[[nodiscard]] Bytes token_packet(Pid pid, Endpoint endpoint);
[[nodiscard]] Bytes sof_packet(std::uint16_t frame_number);
[[nodiscard]] Bytes data_packet(Toggle toggle, ByteView payload);
[[nodiscard]] Bytes handshake_packet(Pid pid);

/// A packet that passed its checks. The fields that its PID does not have are zero or empty.
struct Packet {
  Pid pid = Pid::ack;
  Endpoint endpoint{};
  std::uint16_t frame_number = 0;
  Bytes payload{};
};

enum class PacketError { bad_pid, bad_length, bad_crc };

[[nodiscard]] std::variant<Packet, PacketError> parse_packet(ByteView bytes);

}  // namespace icelcd::sim::usb
