#include "firmware/serial_number.hpp"

#include <algorithm>
#include <stdexcept>

#include "firmware/control_replies.hpp"
#include "firmware/descriptors.hpp"

namespace icelcd::firmware {
namespace {

// iSerialNumber, in table 9-8 of USB 2.0.
constexpr std::size_t serial_number_index_offset = 16;
constexpr auto serial_number_index = static_cast<std::uint8_t>(StringIndex::serial_number);

auto answers(DescriptorType type, std::uint8_t index = 0) {
  return [wanted = descriptor_reply(type, index, {})](const Entry& entry) {
    return entry.type.value == wanted.type.value && entry.code.value == wanted.code.value &&
           entry.value.value == wanted.value.value;
  };
}

Bytes& device_descriptor_in(std::vector<Entry>& entries) {
  const auto entry = std::ranges::find_if(entries, answers(DescriptorType::device));
  if (entry == entries.end()) {
    throw std::out_of_range("the table has no device descriptor");
  }
  return entry->reply;
}

}  // namespace

std::string serial_number_of(const Bytes& table) {
  std::vector<Entry> entries = decompile_table(table);
  const std::uint8_t index = device_descriptor_in(entries).at(serial_number_index_offset);
  const auto entry = std::ranges::find_if(entries, answers(DescriptorType::string, index));
  return index == 0 || entry == entries.end() ? "" : text_of_string_descriptor(entry->reply);
}

Bytes with_serial_number(const Bytes& table, std::string_view ascii) {
  std::vector<Entry> entries = decompile_table(table);
  std::erase_if(entries, answers(DescriptorType::string, serial_number_index));
  device_descriptor_in(entries).at(serial_number_index_offset) =
      ascii.empty() ? 0 : serial_number_index;
  if (!ascii.empty()) {
    entries.push_back(
        descriptor_reply(DescriptorType::string, serial_number_index, string_descriptor(ascii)));
  }
  return compile_table(entries);
}

}  // namespace icelcd::firmware
