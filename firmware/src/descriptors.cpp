#include "firmware/descriptors.hpp"

#include <array>

#include "firmware/protocol.hpp"

namespace icelcd::firmware {
namespace {

// Anything less, and Windows never asks for the BOS.
constexpr std::uint16_t usb_version = 0x0201;
constexpr std::uint16_t release =
    ICELCD_VERSION_MAJOR << 8 | ICELCD_VERSION_MINOR << 4 | ICELCD_VERSION_PATCH;
constexpr std::uint8_t bus_powered = 0x80;
// The backlight takes most of it, and stays off until the host has granted it.
constexpr int max_current_ma = 500;
constexpr int current_unit_ma = 2;
constexpr std::uint8_t bulk_transfers = 2;
constexpr std::uint16_t us_english = 0x0409;
constexpr std::size_t header_size = 2;

constexpr std::uint8_t platform_capability = 5;
// D8DD60DF-4589-4CC7-9CD2-659D9E648A9F, which stands for Microsoft OS 2.0 descriptors.
constexpr std::array<std::uint8_t, 16> windows_platform_uuid = {
    0xDF, 0x60, 0xDD, 0xD8, 0x89, 0x45, 0xC7, 0x4C, 0x9C, 0xD2, 0x65, 0x9D, 0x9E, 0x64, 0x8A, 0x9F};
constexpr std::uint32_t windows_8_1 = 0x06030000;
enum class WindowsType : std::uint16_t { set_header = 0, compatible_id = 3, registry_property = 4 };
constexpr std::size_t windows_header_size = 4;
constexpr std::size_t compatible_ids_size = 16;
constexpr std::uint16_t registry_multi_string = 7;
constexpr std::string_view interface_guid = "{6F1C52B4-0108-4CE4-9D0B-3A7E5C81D264}";

Bytes descriptor(DescriptorType type, const Fields& body) {
  const std::size_t length = header_size + body.bytes().size();
  return Fields().u8(length).u8(static_cast<std::uint8_t>(type)).append(body.bytes()).bytes();
}

// For the two descriptors whose first field is the length of all that they hold.
Bytes container(DescriptorType type, const Fields& rest, const Fields& contents) {
  const std::size_t own_size = header_size + sizeof(std::uint16_t) + rest.bytes().size();
  const Fields body = Fields().u16(own_size + contents.bytes().size()).append(rest.bytes());
  return Fields().append(descriptor(type, body)).append(contents.bytes()).bytes();
}

Bytes utf16(std::string_view ascii, int terminators = 0) {
  Fields text;
  for (const char letter : ascii) {
    text.u16(static_cast<unsigned char>(letter));
  }
  return text.append(Bytes(terminators * sizeof(char16_t))).bytes();
}

std::uint8_t index_of(StringIndex string) {
  return static_cast<std::uint8_t>(string);
}

// Table 9-13.
Bytes endpoint_descriptor(std::uint8_t address) {
  Fields body;
  body.u8(address).u8(bulk_transfers).u16(protocol::max_packet_bytes);
  body.u8(0);  // bInterval
  return descriptor(DescriptorType::endpoint, body);
}

// Table 9-12.
Bytes interface_descriptor(std::size_t endpoint_count) {
  Fields body;
  body.u8(protocol::interface);
  body.u8(0);  // bAlternateSetting
  body.u8(endpoint_count);
  body.u8(protocol::vendor_class).u8(protocol::interface_subclass).u8(protocol::interface_protocol);
  body.u8(0);  // iInterface
  return descriptor(DescriptorType::interface, body);
}

Bytes windows_descriptor(WindowsType type, const Fields& body) {
  const std::size_t length = windows_header_size + body.bytes().size();
  return Fields().u16(length).u16(static_cast<std::uint16_t>(type)).append(body.bytes()).bytes();
}

Bytes winusb_compatible_id() {
  const std::string_view id = "WINUSB";
  Bytes padded(id.begin(), id.end());
  padded.resize(compatible_ids_size);
  return windows_descriptor(WindowsType::compatible_id, Fields().append(padded));
}

Bytes interface_guid_property() {
  const Bytes name = utf16("DeviceInterfaceGUIDs", 1);
  const Bytes value = utf16(interface_guid, 2);
  Fields body;
  body.u16(registry_multi_string);
  body.u16(name.size()).append(name);
  body.u16(value.size()).append(value);
  return windows_descriptor(WindowsType::registry_property, body);
}

Bytes windows_set_header(std::size_t set_size) {
  return windows_descriptor(WindowsType::set_header, Fields().u32(windows_8_1).u16(set_size));
}

}  // namespace

// Table 9-8.
Bytes device_descriptor() {
  Fields body;
  body.u16(usb_version);
  body.u8(0).u8(0).u8(0);  // The interface gives the class.
  body.u8(protocol::max_packet_bytes);
  body.u16(protocol::vendor_id).u16(protocol::product_id).u16(release);
  body.u8(index_of(StringIndex::manufacturer)).u8(index_of(StringIndex::product));
  body.u8(0);  // iSerialNumber, which with_serial_number() sets.
  body.u8(1);  // bNumConfigurations
  return descriptor(DescriptorType::device, body);
}

// Table 9-10.
Bytes configuration_descriptor() {
  const std::array endpoints = {protocol::out_endpoint, protocol::in_endpoint};
  Fields contents;
  contents.append(interface_descriptor(endpoints.size()));
  for (const std::uint8_t address : endpoints) {
    contents.append(endpoint_descriptor(address));
  }

  Fields rest;
  rest.u8(1);  // bNumInterfaces
  rest.u8(protocol::configuration);
  rest.u8(0);  // iConfiguration
  rest.u8(bus_powered).u8(max_current_ma / current_unit_ma);
  return container(DescriptorType::configuration, rest, contents);
}

Bytes languages_descriptor() {
  return descriptor(DescriptorType::string, Fields().u16(us_english));
}

Bytes string_descriptor(std::string_view ascii) {
  return descriptor(DescriptorType::string, Fields().append(utf16(ascii)));
}

std::string text_of_string_descriptor(const Bytes& descriptor) {
  std::string ascii;
  for (std::size_t at = header_size; at < descriptor.size(); at += sizeof(char16_t)) {
    ascii += static_cast<char>(descriptor[at]);
  }
  return ascii;
}

Bytes bos_descriptor() {
  Fields platform;
  platform.u8(platform_capability);
  platform.u8(0);  // bReserved
  platform.append(windows_platform_uuid);
  platform.u32(windows_8_1).u16(windows_descriptor_set().size());
  platform.u8(protocol::request::get_windows_descriptors);
  platform.u8(0);  // bAltEnumCode

  const Fields capabilities =
      Fields().append(descriptor(DescriptorType::device_capability, platform));
  const Fields capability_count = Fields().u8(1);
  return container(DescriptorType::bos, capability_count, capabilities);
}

Bytes windows_descriptor_set() {
  const Bytes features =
      Fields().append(winusb_compatible_id()).append(interface_guid_property()).bytes();
  const std::size_t set_size = windows_set_header(0).size() + features.size();
  return Fields().append(windows_set_header(set_size)).append(features).bytes();
}

}  // namespace icelcd::firmware
