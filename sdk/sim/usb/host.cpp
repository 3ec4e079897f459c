#include "usb/host.hpp"

#include "usb/line_coding.hpp"

namespace icelcd::sim::usb {
namespace {

constexpr Time resume_time = std::chrono::milliseconds(20);      // TDRSMDN, 7.1.7.7.
constexpr Time resume_recovery = std::chrono::milliseconds(10);  // TRSMRCY.

}  // namespace

Host::Host(Port& port, const Impairments& impairments)
    : Stack(transactor_), wire_(port, impairments), transactor_(wire_) {}

void Host::suspend(Time duration) {
  wire_.idle_until(now() + duration);
}

void Host::resume() {
  wire_.send(Waveform{{line::k, in_bit_times(resume_time)},
                      {line::se0, 2 * low_speed_bit},
                      {line::j, low_speed_bit}});
  idle(resume_recovery);
}

}  // namespace icelcd::sim::usb
