#pragma once

#include <cstdint>
#include <vector>

#include "usb/impairments.hpp"

namespace icelcd::test {

namespace usb = sim::usb;

/// The worst hosts that USB allows: fastest and slowest, with all the jitter, and with crossings
/// that are spread over 14 ns in each of three ways.
inline std::vector<usb::Impairments> worst_hosts() {
  std::vector<usb::Impairments> hosts;
  for (const double error : {usb::max_clock_error_ppm, -usb::max_clock_error_ppm}) {
    hosts.push_back({.clock_error_ppm = error, .skew = usb::max_se0_glitch});
    hosts.push_back({.clock_error_ppm = error, .skew = -usb::max_se0_glitch});
    hosts.push_back({.clock_error_ppm = error, .se0_glitch = usb::max_se0_glitch});
  }
  std::uint32_t seed = 0;
  for (usb::Impairments& host : hosts) {
    host.seed = ++seed;
    host.next_edge_jitter = usb::max_next_edge_jitter;
    host.paired_edge_jitter = usb::max_paired_edge_jitter;
  }
  return hosts;
}

/// The same host on a cable that spoils this share of all packets: half damaged, half lost.
inline usb::Impairments with_bad_cable(usb::Impairments host, double share) {
  host.damage_probability = share / 2;
  host.loss_probability = share / 2;
  return host;
}

}  // namespace icelcd::test
