#include "hdl/gud/driver.hpp"

#include <cmath>

#include "support/simulation.hpp"
#include "support/transfers.hpp"

namespace icelcd::test {
namespace {

constexpr sim::Time frame_timeout = 3s;

}  // namespace

GudDriver::GudDriver(const sim::SimulatorOptions& options)
    : simulator(options), pictures(options.seed, options.module.width, options.module.height) {
  wait_until_idle();
}

GudDriver::~GudDriver() {
  check_no_violations(simulator);
}

Bytes GudDriver::rows_of(const Frame& dark) {
  const int pitch = (dark.width() + 7) / 8;
  Bytes bytes(static_cast<std::size_t>(pitch) * dark.height());
  for (int y = 0; y < dark.height(); ++y) {
    for (int x = 0; x < dark.width(); ++x) {
      bytes.at(y * pitch + x / 8) |=
          static_cast<std::uint8_t>(dark.get(x, y) ? 0 : 0x80 >> (x % 8));
    }
  }
  return bytes;
}

Bytes GudDriver::state(std::uint8_t brightness) {
  Bytes bytes = {0xEC, 1, 0, 0, 128, 0, 128, 0, 128, 0, 128, 0, 64, 0, 64, 0, 64, 0, 64, 0};
  bytes.insert(bytes.end(), {0, 4, 0, 0, 0x01, 0});  // Flags, format and connector.
  bytes.insert(bytes.end(), {12, 0, brightness, 0, 0, 0, 0, 0, 0, 0});
  return bytes;
}

std::optional<Bytes> GudDriver::get(std::uint8_t code, std::size_t length) {
  Bytes reply(length);
  const usb::Result result = host.control_in({.type = 0xC1, .code = code}, reply, 5ms);
  reply.resize(result.transferred);
  return succeeded(result.status) ? std::optional(reply) : std::nullopt;
}

bool GudDriver::set(std::uint8_t code, const Bytes& data) {
  return succeeded(host.control_out({.type = 0x41, .code = code}, data, 5ms).status);
}

void GudDriver::announce_frame() {
  const Frame& frame = pictures.last();
  firmware::Fields request;
  request.u32(0).u32(0).u32(frame.width()).u32(frame.height()).u32(rows_of(frame).size());
  REQUIRE(set(set_buffer, request.u8(0).u32(0).bytes()));
}

void GudDriver::set_brightness(std::uint8_t brightness) {
  REQUIRE(set(check_state, state(brightness)));
  REQUIRE(set(commit_state));
}

void GudDriver::send(usb::ByteView bytes) {
  REQUIRE(host.bulk_out(1, bytes, frame_timeout).status == usb::Status::ok);
}

Status GudDriver::wait_until_idle() {
  const auto transport = simulator.connect();
  const sim::Time deadline = simulator.now() + frame_timeout;
  while (!read_status(*transport).idle) {
    REQUIRE(simulator.now() < deadline);
    simulator.run_for(100us);
  }
  return read_status(*transport);
}

Status GudDriver::show(const Frame& frame) {
  send(rows_of(frame));
  return wait_until_idle();
}

int GudDriver::backlight() {
  // A level counts as steady after a millisecond.
  simulator.run_for(1200us);
  return static_cast<int>(std::lround(255 * simulator.backlight()));
}

}  // namespace icelcd::test
