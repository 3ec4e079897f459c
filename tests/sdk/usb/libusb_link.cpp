#include "sdk/display/link.hpp"
#include "sdk/usb/plugged_bridge.hpp"

namespace icelcd::test {

std::unique_ptr<Link> make_link(const sim::SimulatorOptions& options) {
  return std::make_unique<PluggedBridge>(options);
}

}  // namespace icelcd::test
