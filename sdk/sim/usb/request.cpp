#include "usb/request.hpp"

#include "usb/words.hpp"

namespace icelcd::sim::usb {

Bytes setup_payload(Request request, std::uint16_t length) {
  Bytes payload{request.type, request.code};
  append_word(payload, request.value);
  append_word(payload, request.index);
  append_word(payload, length);
  return payload;
}

Setup read_setup(ByteView payload) {
  // Table 9-2.
  constexpr std::size_t value_offset = 2;
  constexpr std::size_t index_offset = 4;
  constexpr std::size_t length_offset = 6;
  return {.request = {.type = payload[0],
                      .code = payload[1],
                      .value = word_at(payload, value_offset),
                      .index = word_at(payload, index_offset)},
          .length = word_at(payload, length_offset)};
}

Request get_descriptor(DescriptorType type, std::uint8_t index, std::uint16_t language) {
  const auto value = static_cast<std::uint16_t>((static_cast<unsigned>(type) << 8) | index);
  return {request_type::in, request_code::get_descriptor, value, language};
}

Request set_address(std::uint8_t address) {
  return {request_type::device, request_code::set_address, address};
}

Request set_configuration(std::uint8_t value) {
  return {request_type::device, request_code::set_configuration, value};
}

Request set_interface(std::uint8_t interface, std::uint8_t alternate_setting) {
  return {request_type::interface, request_code::set_interface, alternate_setting, interface};
}

Request set_halt(std::uint8_t endpoint_address) {
  return {request_type::endpoint, request_code::set_feature, endpoint_halt, endpoint_address};
}

Request clear_halt(std::uint8_t endpoint_address) {
  return {request_type::endpoint, request_code::clear_feature, endpoint_halt, endpoint_address};
}

}  // namespace icelcd::sim::usb
