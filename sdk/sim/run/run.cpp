#include "icelcd/sim/run.hpp"

#include <array>
#include <chrono>

#include "firmware/protocol.hpp"
#include "rig/rig.hpp"
#include "run/child.hpp"
#include "run/signal_relay.hpp"
#include "run/testbed.hpp"

namespace icelcd::sim {
namespace {

using Bridges = std::vector<std::reference_wrapper<Simulator>>;
using StatusBytes = std::array<std::uint8_t, protocol::status::bytes>;

constexpr Time poll_interval = std::chrono::milliseconds(1);
/// Longer than the longest beat.
constexpr Time longest_standstill = std::chrono::seconds(5);

ProgramEnd run_to_end(const Bridges& bridges, const std::vector<std::string>& command) {
  const run::SignalRelay signals;
  run::Testbed testbed;
  for (Simulator& bridge : bridges) {
    testbed.plug(rig_of(bridge).stack());
  }

  run::Child child(command);
  while (true) {
    if (const std::optional<ProgramEnd> end = child.end()) {
      return *end;
    }
    signals.pass_to(child.id());
    testbed.step();
  }
}

/// A real bridge goes on drawing after the program has gone. This waits for that as a host would.
void finish_drawing(usb::Stack& host) {
  const usb::Request get_status{.type = usb::request_type::vendor,
                                .code = protocol::request::get_status};
  StatusBytes earlier{};
  Time last_change = host.now();
  while (host.now() - last_change < longest_standstill) {
    StatusBytes status{};
    const bool answered = host.control_in(get_status, status).status == usb::Status::ok;
    constexpr unsigned all_shown = 1U << protocol::flag::idle | 1U << protocol::flag::looping;
    if (!answered || (status[protocol::status::flags] & all_shown) != 0) {
      return;
    }
    if (status != earlier) {
      earlier = status;
      last_change = host.now();
    }
    host.idle(poll_interval);
  }
}

}  // namespace

ProgramEnd run_with_bridges(const Bridges& bridges, const std::vector<std::string>& command) {
  const ProgramEnd end = run_to_end(bridges, command);
  for (Simulator& bridge : bridges) {
    finish_drawing(rig_of(bridge).stack());
  }
  return end;
}

}  // namespace icelcd::sim
