#pragma once

#include <string>

#include "firmware/roms.hpp"

namespace icelcd::firmware {

/// The text of firmware.vh: the protocol's constants and the ROMs' contents as Verilog macros.
[[nodiscard]] std::string verilog_header(const Roms& roms);

}  // namespace icelcd::firmware
