#include "table_editing.hpp"

#include <algorithm>
#include <stdexcept>

#include "firmware/control_replies.hpp"

namespace icelcd::firmware {

std::function<bool(const Entry&)> answers(DescriptorType type, std::uint8_t index) {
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

}  // namespace icelcd::firmware
