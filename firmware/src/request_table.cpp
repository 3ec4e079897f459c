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

Pattern read_pattern(FieldReader& rom, std::size_t size) {
  Pattern pattern;
  for (std::size_t i = 0; i < size; ++i) {
    pattern.mask |= static_cast<std::uint16_t>(rom.u8() << (8 * i));
    pattern.value |= static_cast<std::uint16_t>(rom.u8() << (8 * i));
  }
  return pattern;
}

Entry read_entry(FieldReader& rom) {
  return {.type = read_pattern(rom, sizeof(std::uint8_t)),
          .code = read_pattern(rom, sizeof(std::uint8_t)),
          .value = read_pattern(rom, sizeof(std::uint16_t)),
          .index = read_pattern(rom, sizeof(std::uint16_t)),
          .state = read_pattern(rom, sizeof(std::uint8_t)),
          .action = static_cast<Action>(rom.u8()),
          .reply = rom.bytes(rom.u8())};
}

bool matches_everything(const Entry& entry) {
  const int masks =
      entry.type.mask | entry.code.mask | entry.value.mask | entry.index.mask | entry.state.mask;
  return masks == 0;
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

std::vector<Entry> decompile_table(const Bytes& rom) {
  FieldReader reader(rom);
  std::vector<Entry> entries;
  for (Entry entry = read_entry(reader); !matches_everything(entry); entry = read_entry(reader)) {
    entries.push_back(entry);
  }
  return entries;
}

}  // namespace icelcd::firmware
