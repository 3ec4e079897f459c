// The crossings between 48 and 24 MHz. The simulator's clocks rise together; a chip's need not.

#include <algorithm>
#include <iostream>

#include "hdl/usb/bare_device.hpp"
#include "hdl/usb/limits.hpp"
#include "support/catch.hpp"
#include "usb/host.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

void check_echo(usb::Host& host, const usb::Bytes& sent) {
  REQUIRE(host.bulk_out(1, sent, 5ms).status == usb::Status::ok);
  usb::Bytes echo(sent.size());
  for (std::span<std::uint8_t> rest = echo; !rest.empty();) {
    const usb::Result result = host.bulk_in(1, rest, 5ms);
    REQUIRE(result.status == usb::Status::ok);
    rest = rest.subspan(result.transferred);
  }
  REQUIRE(echo == sent);
}

TEST_CASE("the device works and replies in time at every phase between its clocks", "[long]") {
  const ClockPhase phase =
      GENERATE(ClockPhase::together, ClockPhase::earlier, ClockPhase::later, ClockPhase::wandering);
  CAPTURE(phase);
  BareDevice device(phase, 1 + static_cast<int>(phase));
  usb::Host host(device, worst_hosts().front());
  host.wire().set_packet_gap(2);
  REQUIRE(host.wait_for_attach(100ms));
  REQUIRE(host.enumerate() == usb::Status::ok);

  std::mt19937 random(1);
  for (const usb::Impairments& worst : worst_hosts()) {
    host.wire().set_impairments(worst);
    for (int i = 0; i < 10; ++i) {
      usb::Bytes bytes(1 + random() % 512);
      std::ranges::generate(bytes, [&] { return random() % 2 == 0 ? random() : 0xFF; });
      check_echo(host, bytes);
    }
  }

  CHECK(host.counters().retries == 0);
  CHECK(host.violations().empty());
  const usb::Turnaround turnaround = host.wire().turnaround().value();
  std::cout << "replies after " << usb::in_bit_times(turnaround.shortest) << " to "
            << usb::in_bit_times(turnaround.longest) << " bit times\n";
}

}  // namespace
}  // namespace icelcd::test
