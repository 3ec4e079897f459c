#include "ftdi/ftdi_port.hpp"
#include "usb/failure.hpp"

namespace icelcd::ftdi {

std::unique_ptr<uart::Port> open_port(const std::shared_ptr<const usb::Context>& /*context*/,
                                      const usb::Bridge& chip) {
  throw usb::lack_of_libftdi(chip.info.port);
}

}  // namespace icelcd::ftdi
