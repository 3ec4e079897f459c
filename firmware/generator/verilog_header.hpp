#pragma once

#include <string>

namespace icelcd::firmware {

/// The text of firmware.vh: the protocol's constants and the ROMs' contents as Verilog macros.
[[nodiscard]] std::string verilog_header();

}  // namespace icelcd::firmware
