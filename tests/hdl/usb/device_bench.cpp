#include "hdl/usb/device_bench.hpp"

#include <algorithm>
#include <utility>

#include "support/simulation.hpp"
#include "support/transfers.hpp"

namespace icelcd::test {

Bytes frame_packet(std::uint8_t fill) {
  return Bytes{0x80, 0, 58} + Bytes(58, fill) + RawClient::present;
}

Bytes part_of(const Bytes& bytes, std::size_t offset, std::size_t count) {
  const auto part = std::span(bytes).subspan(offset, std::min(count, bytes.size() - offset));
  return {part.begin(), part.end()};
}

DeviceBench::DeviceBench(const sim::SimulatorOptions& options) : simulator(options) {
  client.show(Frame(128, 64));
  new_frames();
  restart_pipes();
}

DeviceBench::~DeviceBench() {
  check_no_violations(simulator);
}

void DeviceBench::with_each_worst_host(const std::function<void()>& scenario) {
  for (const usb::Impairments& worst : worst_hosts()) {
    INFO("worst host " << worst.seed);
    wire.set_impairments(worst);
    restart_pipes();
    scenario();
  }
}

std::optional<Bytes> DeviceBench::read(usb::Request request, std::size_t length) {
  Bytes reply(length);
  const usb::Result result = host.control_in(request, reply, 5ms);
  reply.resize(result.transferred);
  return succeeded(result.status) ? std::optional(reply) : std::nullopt;
}

bool DeviceBench::write(usb::Request request, const Bytes& data) {
  return succeeded(host.control_out(request, data, 5ms).status);
}

void DeviceBench::begin_request(usb::Request request, std::uint16_t length) {
  REQUIRE(transactor.setup(control(), usb::setup_payload(request, length)) == usb::Outcome::ack);
  host.idle(50us);
}

void DeviceBench::send(const Bytes& bytes) {
  const sim::Time deadline = host.now() + 500ms;
  usb::ByteView rest = bytes;
  usb::Result result;
  do {
    result = out_pipe.write(transactor, rest, deadline);
    rest = rest.subspan(result.transferred);
  } while (result.status == usb::Status::error && host.now() < deadline);
  REQUIRE(result.status == usb::Status::ok);
}

std::uint32_t DeviceBench::new_frames() {
  const Status status = client.wait_until_idle();
  CHECK_FALSE(status.discarding);
  return status.frames_accepted - std::exchange(frames_seen_, status.frames_accepted);
}

std::string DeviceBench::answer() {
  const usb::Reply reply = wire.receive();
  if (reply.kind == usb::Reply::Kind::packet) {
    return std::string(usb::name(reply.packet.pid));
  }
  return reply.kind == usb::Reply::Kind::silence ? "nothing" : "a broken packet";
}

std::string DeviceBench::answer_to_out(const usb::Waveform& data_packet) {
  wire.send(usb::token_packet(usb::Pid::out, bulk()));
  wire.send(data_packet);
  std::string pid = answer();
  if (pid == "ACK") {
    out_pipe.toggle = usb::flipped(out_pipe.toggle);
  }
  return pid;
}

void DeviceBench::shift_phase() {
  wire.idle_until(wire.free_at() + 3ns);
}

void DeviceBench::restart_pipes() {
  REQUIRE(write(usb::set_interface(0, 0)));
  REQUIRE(write(resync_request));
  out_pipe = {.endpoint = bulk()};
  in_pipe = {.endpoint = bulk()};
}

}  // namespace icelcd::test
