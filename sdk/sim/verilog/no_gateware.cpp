// Stands in for padded_bridge.cpp in a build without Verilator. None can be made, so none runs.

#include "icelcd/error.hpp"
#include "verilog/padded_bridge.hpp"

class Vbridge {};
class VuartBridge {};
class VerilatedContext {};

namespace icelcd::sim {

PaddedBridge::PaddedBridge(LinkKind /*link*/, std::uint32_t /*seed*/, bool /*strap_fitted*/,
                           const std::optional<Bitstream>& /*bitstream*/) {
  throw Error(ErrorCode::invalid_argument,
              "this simulator was built without the Verilog; ask for the fast model");
}

PaddedBridge::~PaddedBridge() = default;

void PaddedBridge::clock_link(LinkLevels /*levels*/) {}
void PaddedBridge::clock_both(LinkLevels /*levels*/, std::uint8_t /*db*/) {}
void PaddedBridge::set_contacts(ButtonSet /*closed*/) noexcept {}

}  // namespace icelcd::sim
