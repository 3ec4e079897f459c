#include "firmware/serial_number.hpp"

#include <algorithm>

#include "firmware/control_replies.hpp"
#include "firmware/descriptors.hpp"
#include "table_editing.hpp"

namespace icelcd::firmware {
namespace {

constexpr auto serial_number_index = static_cast<std::uint8_t>(StringIndex::serial_number);

}  // namespace

std::string serial_number_of(const Bytes& table) {
  std::vector<Entry> entries = decompile_table(table);
  const std::uint8_t index = device_descriptor_in(entries).at(device_field::serial_number_index);
  const auto entry = std::ranges::find_if(entries, answers(DescriptorType::string, index));
  return index == 0 || entry == entries.end() ? "" : text_of_string_descriptor(entry->reply);
}

Bytes with_serial_number(const Bytes& table, std::string_view ascii) {
  std::vector<Entry> entries = decompile_table(table);
  std::erase_if(entries, answers(DescriptorType::string, serial_number_index));
  device_descriptor_in(entries).at(device_field::serial_number_index) =
      ascii.empty() ? 0 : serial_number_index;
  if (!ascii.empty()) {
    entries.push_back(
        descriptor_reply(DescriptorType::string, serial_number_index, string_descriptor(ascii)));
  }
  return compile_table(entries);
}

}  // namespace icelcd::firmware
