#include "usb/line_coding.hpp"

#include <chrono>
#include <ratio>

namespace icelcd::sim::usb {
namespace {

constexpr int bits_per_second = 12'000'000;  // 7.1.11.
using BitTimes = std::chrono::duration<double, std::ratio<1, bits_per_second>>;

constexpr double hub_setup_bits = 4;  // For hubs to open their low-speed ports, 8.6.5.

void append_byte(Bits& bits, std::uint8_t byte) {
  for (int i = 0; i < 8; ++i) {
    bits.push_back(((byte >> i) & 1) != 0);
  }
}

}  // namespace

Time bit_times(double count) {
  return std::chrono::round<Time>(BitTimes(count));
}

double in_bit_times(Time time) {
  return BitTimes(time).count();
}

Bits serialize(ByteView packet) {
  Bits bits;
  append_byte(bits, sync_byte);
  for (const std::uint8_t byte : packet) {
    append_byte(bits, byte);
  }
  return bits;
}

Bits stuff(const Bits& bits) {
  Bits stuffed;
  int ones = 0;
  for (const bool bit : bits) {
    stuffed.push_back(bit);
    ones = bit ? ones + 1 : 0;
    if (ones == max_ones_in_a_row) {
      stuffed.push_back(false);
      ones = 0;
    }
  }
  return stuffed;
}

std::optional<Bits> unstuff(const Bits& bits) {
  Bits plain;
  int ones = 0;
  for (const bool bit : bits) {
    if (ones < max_ones_in_a_row) {
      plain.push_back(bit);
    } else if (bit) {
      return std::nullopt;
    }
    ones = bit ? ones + 1 : 0;
  }
  if (ones == max_ones_in_a_row) {
    return std::nullopt;
  }
  return plain;
}

Waveform nrzi(const Bits& bits) {
  Waveform waveform;
  Lines level = line::j;
  for (const bool bit : bits) {
    if (!bit) {
      level = level == line::j ? line::k : line::j;
    }
    waveform.push_back({level});
  }
  return waveform;
}

Waveform with_eop(Waveform waveform) {
  waveform.push_back({line::se0, 2});
  waveform.push_back({line::j, 1});
  return waveform;
}

Waveform encode(ByteView packet) {
  return with_eop(nrzi(stuff(serialize(packet))));
}

Waveform encode_low_speed(ByteView packet) {
  Waveform waveform = nrzi(serialize(handshake_packet(Pid::pre)));
  waveform.push_back({line::j, hub_setup_bits});
  // The polarity stays that of full speed: it is the last hub that inverts it (11.8.4).
  for (const Symbol& symbol : encode(packet)) {
    waveform.push_back({symbol.lines, symbol.length * low_speed_bit});
  }
  return waveform;
}

}  // namespace icelcd::sim::usb
