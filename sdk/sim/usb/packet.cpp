#include "usb/packet.hpp"

#include "usb/words.hpp"

namespace icelcd::sim::usb {
namespace {

constexpr unsigned pid_mask = 0x0F;

// A token is a PID and one word: an 11-bit field, then its CRC (8.4.1).
constexpr std::size_t token_size = 3;
constexpr int field_bits = 11;
constexpr unsigned field_mask = (1U << field_bits) - 1;
constexpr int address_bits = 7;
constexpr unsigned address_mask = (1U << address_bits) - 1;

// A data packet is a PID, the payload and a word of CRC (8.4.4).
constexpr std::size_t data_overhead = 3;

/// A CRC starts as all ones and is sent inverted (8.3.5). The register is kept mirrored, and so
/// is the polynomial, which puts the first bit to be sent in bit 0.
class Crc {
 public:
  Crc(int width, unsigned mirrored_polynomial)
      : all_ones_((1U << width) - 1), polynomial_(mirrored_polynomial), remainder_(all_ones_) {}

  void add(unsigned value, int bit_count) {
    for (int i = 0; i < bit_count; ++i) {
      const bool feedback = ((remainder_ ^ (value >> i)) & 1U) != 0;
      remainder_ >>= 1;
      if (feedback) {
        remainder_ ^= polynomial_;
      }
    }
  }

  [[nodiscard]] unsigned value() const { return remainder_ ^ all_ones_; }

 private:
  unsigned all_ones_;
  unsigned polynomial_;
  unsigned remainder_;
};

/// The PID, then its complement as a check (8.3.1).
std::uint8_t pid_byte(Pid pid) {
  const auto bits = static_cast<unsigned>(pid);
  return static_cast<std::uint8_t>(bits | (~bits << 4));
}

Bytes packet_with_field(Pid pid, unsigned value) {
  const auto field = static_cast<std::uint16_t>(value & field_mask);
  Bytes packet{pid_byte(pid)};
  append_word(packet, static_cast<std::uint16_t>(field | (crc5(field) << field_bits)));
  return packet;
}

std::variant<Packet, PacketError> parse_token(Pid pid, ByteView bytes) {
  if (bytes.size() != token_size) {
    return PacketError::bad_length;
  }
  const std::uint16_t word = word_at(bytes, 1);
  const auto field = static_cast<std::uint16_t>(word & field_mask);
  if (crc5(field) != word >> field_bits) {
    return PacketError::bad_crc;
  }
  if (pid == Pid::sof) {
    return Packet{.pid = pid, .frame_number = field};
  }
  const Endpoint endpoint{.address = static_cast<std::uint8_t>(field & address_mask),
                          .number = static_cast<std::uint8_t>(field >> address_bits)};
  return Packet{.pid = pid, .endpoint = endpoint};
}

std::variant<Packet, PacketError> parse_data(Pid pid, ByteView bytes) {
  if (bytes.size() < data_overhead) {
    return PacketError::bad_length;
  }
  const ByteView payload = bytes.subspan(1, bytes.size() - data_overhead);
  if (crc16(payload) != word_at(bytes, 1 + payload.size())) {
    return PacketError::bad_crc;
  }
  return Packet{.pid = pid, .payload = Bytes(payload.begin(), payload.end())};
}

}  // namespace

std::string_view name(Pid pid) {
  switch (pid) {
    case Pid::out:
      return "OUT";
    case Pid::in:
      return "IN";
    case Pid::sof:
      return "SOF";
    case Pid::setup:
      return "SETUP";
    case Pid::data0:
      return "DATA0";
    case Pid::data1:
      return "DATA1";
    case Pid::ack:
      return "ACK";
    case Pid::nak:
      return "NAK";
    case Pid::stall:
      return "STALL";
    case Pid::pre:
      return "PRE";
  }
  return "an unknown PID";
}

std::uint8_t crc5(std::uint16_t field) {
  constexpr int width = 5;
  constexpr unsigned polynomial = 0b10100;  // x^5 + x^2 + 1.
  Crc crc(width, polynomial);
  crc.add(field, field_bits);
  return static_cast<std::uint8_t>(crc.value());
}

std::uint16_t crc16(ByteView payload) {
  constexpr int width = 16;
  constexpr unsigned polynomial = 0xA001;  // x^16 + x^15 + x^2 + 1.
  Crc crc(width, polynomial);
  for (const std::uint8_t byte : payload) {
    crc.add(byte, 8);
  }
  return static_cast<std::uint16_t>(crc.value());
}

Bytes token_packet(Pid pid, Endpoint endpoint) {
  return packet_with_field(pid,
                           (endpoint.address & address_mask) | (endpoint.number << address_bits));
}

Bytes sof_packet(std::uint16_t frame_number) {
  return packet_with_field(Pid::sof, frame_number);
}

Bytes data_packet(Toggle toggle, ByteView payload) {
  Bytes packet;
  packet.reserve(payload.size() + data_overhead);
  packet.push_back(pid_byte(toggle == Toggle::data0 ? Pid::data0 : Pid::data1));
  packet.insert(packet.end(), payload.begin(), payload.end());
  append_word(packet, crc16(payload));
  return packet;
}

Bytes handshake_packet(Pid pid) {
  return {pid_byte(pid)};
}

std::variant<Packet, PacketError> parse_packet(ByteView bytes) {
  if (bytes.empty()) {
    return PacketError::bad_length;
  }
  const auto pid = static_cast<Pid>(bytes.front() & pid_mask);
  if (bytes.front() != pid_byte(pid)) {
    return PacketError::bad_pid;
  }
  switch (pid) {
    case Pid::out:
    case Pid::in:
    case Pid::sof:
    case Pid::setup:
      return parse_token(pid, bytes);
    case Pid::data0:
    case Pid::data1:
      return parse_data(pid, bytes);
    case Pid::ack:
    case Pid::nak:
    case Pid::stall:
    case Pid::pre:
      if (bytes.size() != 1) {
        return PacketError::bad_length;
      }
      return Packet{.pid = pid};
  }
  return PacketError::bad_pid;  // Reserved, or for high speed only.
}

}  // namespace icelcd::sim::usb
