#pragma once

#include <array>

#include "firmware/bytes.hpp"

namespace icelcd::firmware {

/// A length and that many bytes of records, which the bridge carries out before any from the host.
inline constexpr std::size_t boot_script_bytes = 256;

/// The contents of every block RAM that the gateware starts from.
struct Roms {
  Bytes request_table;
  Bytes boot_script;
  Bytes boot_picture;

  friend bool operator==(const Roms&, const Roms&) = default;
};

/// In the order in which a bitstream lists them.
inline constexpr std::array every_rom = {&Roms::request_table, &Roms::boot_script,
                                         &Roms::boot_picture};

/// No serial number, no panel named, and the built-in picture.
[[nodiscard]] Roms default_roms();

/// Noise, the same on every machine, from which the boards are synthesised. Synthesis can fold none
/// of it into logic, and each part of it can be recognised in the bitstream.
[[nodiscard]] Roms placeholder_roms();

/// The ROM that plays `records`. Throws std::length_error if they do not fit.
[[nodiscard]] Bytes compile_boot_script(std::span<const std::uint8_t> records);

}  // namespace icelcd::firmware
