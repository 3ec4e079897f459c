#include "usb/controller.hpp"

#include "usb/line_coding.hpp"
#include "usb/wire.hpp"

namespace icelcd::sim::usb {

double room_for_transaction(std::size_t payload_size, double packet_gap) {
  constexpr int packets = 3;
  constexpr std::size_t overhead_bytes = 10;  // Three SYNCs, three PIDs, the token's word, a CRC.
  constexpr double stuffing = (max_ones_in_a_row + 1.0) / max_ones_in_a_row;
  constexpr double eop_bits = 3;
  constexpr double end_of_frame_bits = 32;  // The bus must be idle from EOF1 on, 11.2.5.
  const auto bits = static_cast<double>((overhead_bytes + payload_size) * 8);
  return bits * stuffing + packets * (eop_bits + packet_gap) + max_timeout_bits + end_of_frame_bits;
}

}  // namespace icelcd::sim::usb
