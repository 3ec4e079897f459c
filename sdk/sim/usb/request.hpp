#pragma once

#include <cstdint>

#include "usb/packet.hpp"

namespace icelcd::sim::usb {

/// The parts of bmRequestType (table 9-2).
namespace request_type {
inline constexpr std::uint8_t in = 0x80;
inline constexpr std::uint8_t vendor = 0x40;
inline constexpr std::uint8_t device = 0;
inline constexpr std::uint8_t interface = 1;
inline constexpr std::uint8_t endpoint = 2;
}  // namespace request_type

/// The standard values of bRequest (table 9-4).
namespace request_code {
inline constexpr std::uint8_t get_status = 0;
inline constexpr std::uint8_t clear_feature = 1;
inline constexpr std::uint8_t set_feature = 3;
inline constexpr std::uint8_t set_address = 5;
inline constexpr std::uint8_t get_descriptor = 6;
inline constexpr std::uint8_t get_configuration = 8;
inline constexpr std::uint8_t set_configuration = 9;
inline constexpr std::uint8_t get_interface = 10;
inline constexpr std::uint8_t set_interface = 11;
}  // namespace request_code

inline constexpr std::uint16_t endpoint_halt = 0;  // Table 9-6.

/// Table 9-5; the BOS comes from the Link Power Management addendum.
enum class DescriptorType : std::uint8_t {
  device = 1,
  configuration = 2,
  string = 3,
  interface = 4,
  endpoint = 5,
  device_qualifier = 6,
  bos = 15,
};

/// A control request (9.3) but for wLength, which is the size of the data that goes with it.
struct Request {
  std::uint8_t type = 0;
  std::uint8_t code = 0;
  std::uint16_t value = 0;
  std::uint16_t index = 0;
};

/// The eight bytes of the setup stage.
[[nodiscard]] Bytes setup_payload(Request request, std::uint16_t length);

struct Setup {
  Request request;
  std::uint16_t length = 0;
};
/// The inverse, from the start of `payload`.
[[nodiscard]] Setup read_setup(ByteView payload);

[[nodiscard]] Request get_descriptor(DescriptorType type, std::uint8_t index = 0,
                                     std::uint16_t language = 0);
[[nodiscard]] Request set_address(std::uint8_t address);
[[nodiscard]] Request set_configuration(std::uint8_t value);
[[nodiscard]] Request set_interface(std::uint8_t interface, std::uint8_t alternate_setting);
[[nodiscard]] Request set_halt(std::uint8_t endpoint_address);
[[nodiscard]] Request clear_halt(std::uint8_t endpoint_address);

}  // namespace icelcd::sim::usb
