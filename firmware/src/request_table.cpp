#include "firmware/request_table.hpp"

#include <limits>
#include <stdexcept>
#include <string>

namespace icelcd::firmware {
namespace {

void append_pattern(Fields& rom, Pattern pattern, std::size_t size) {
  for (std::size_t i = 0; i < size; ++i) {
    rom.u8(pattern.mask >> (8 * i));
    rom.u8((pattern.value & pattern.mask) >> (8 * i));
  }
}

void check_size(const std::string& what, std::size_t size, std::size_t limit) {
  if (size > limit) {
    throw std::length_error(what + " takes " + std::to_string(size) + " bytes; the limit is " +
                            std::to_string(limit));
  }
}

}  // namespace

Bytes compile_table(std::vector<Entry> entries) {
  entries.push_back({.action = Action::stall});

  Fields rom;
  for (const Entry& entry : entries) {
    check_size("a control reply", entry.reply.size(), std::numeric_limits<std::uint8_t>::max());
    append_pattern(rom, entry.type, sizeof(std::uint8_t));
    append_pattern(rom, entry.code, sizeof(std::uint8_t));
    append_pattern(rom, entry.value, sizeof(std::uint16_t));
    append_pattern(rom, entry.index, sizeof(std::uint16_t));
    append_pattern(rom, entry.state, sizeof(std::uint8_t));
    rom.u8(static_cast<std::uint8_t>(entry.action)).u8(entry.reply.size()).append(entry.reply);
  }

  Bytes image = rom.bytes();
  check_size("the table of control replies", image.size(), table_bytes);
  image.resize(table_bytes);
  return image;
}

}  // namespace icelcd::firmware
