#include "firmware/roms.hpp"

#include <random>
#include <stdexcept>

#include "firmware/boot_picture.hpp"
#include "firmware/control_replies.hpp"

namespace icelcd::firmware {

Roms default_roms() {
  return {.request_table = compile_table(control_replies()),
          .boot_script = compile_boot_script({}),
          .boot_picture = boot_picture()};
}

Roms placeholder_roms() {
  std::mt19937 noise;  // The standard fixes its default seed and its sequence.
  Roms roms = default_roms();
  for (const auto rom : every_rom) {
    for (std::uint8_t& byte : roms.*rom) {
      byte = static_cast<std::uint8_t>(noise());
    }
  }
  return roms;
}

Bytes compile_boot_script(std::span<const std::uint8_t> records) {
  Bytes rom = Fields().u8(records.size()).append(records).bytes();
  if (rom.size() > boot_script_bytes) {
    throw std::length_error("the boot script has outgrown its ROM");
  }
  rom.resize(boot_script_bytes);
  return rom;
}

}  // namespace icelcd::firmware
