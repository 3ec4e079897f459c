#include "uart/uart_transport.hpp"

#include <algorithm>
#include <array>
#include <climits>
#include <utility>

#include "common/release_name.hpp"
#include "common/wait_check.hpp"
#include "firmware/descriptors.hpp"
#include "firmware/protocol.hpp"
#include "firmware/uart.hpp"
#include "protocol/timeout.hpp"

namespace icelcd::uart {
namespace {

using namespace std::chrono_literals;
using protocol::uart::max_payload_bytes;
namespace kind = protocol::uart::kind;

/// An FPGA has read its flash well within this time of getting power.
constexpr auto first_answer_timeout = 500ms;
/// The chip's buffer takes 3.4 ms to go out. The wait doubles, since only the answer to the latest
/// question counts, and a slow PC must get to see one.
constexpr auto first_patience = 10ms;
constexpr auto longest_patience = 320ms;
/// In a row. Each may have taken half a second, which a WaitTimer does not count.
constexpr int most_port_failures = 3;
constexpr auto between_looks_for_room = 1ms;
/// All that follow a lost packet are sent again, so not too many go at once.
constexpr std::size_t most_packets_at_once = 16;

// bmRequestType, and the standard request of USB 2.0, 9.4.3.
constexpr std::uint8_t vendor_out = 0x40;
constexpr std::uint8_t vendor_in = 0xC0;
constexpr std::uint8_t standard_in = 0x80;
constexpr std::uint8_t get_descriptor = 6;
// Table 9-8.
constexpr std::size_t release_offset = 12;
constexpr std::size_t serial_number_offset = 16;

std::uint8_t low_byte(unsigned word) {
  return static_cast<std::uint8_t>(word);
}

std::uint8_t high_byte(unsigned word) {
  return low_byte(word >> CHAR_BIT);
}

std::uint8_t as_length(std::size_t bytes) {
  return static_cast<std::uint8_t>(std::min(bytes, max_payload_bytes));
}

std::array<std::uint8_t, protocol::uart::request_bytes> encode_request(std::uint8_t type,
                                                                       VendorRequest request,
                                                                       std::size_t most_bytes) {
  return {type,
          request.code,
          low_byte(request.value),
          high_byte(request.value),
          low_byte(request.index),
          high_byte(request.index),
          as_length(most_bytes)};
}

}  // namespace

UartTransport::UartTransport(std::unique_ptr<Port> port) : port_(std::move(port)) {
  port_->prepare();
  const auto question = encode_request(vendor_in, {.code = protocol::request::get_version}, 0);
  if (!is_answered(kind::request, question, first_answer_timeout)) {
    throw Error(ErrorCode::protocol,
                port_->name() +
                    " does not answer as a bridge; check that it is the right device, and has its "
                    "board's FTDI bitstream (a UPduino also needs its OSC jumper closed)");
  }
  port_->confirm_bridge();
}

std::size_t UartTransport::request_in(VendorRequest request, std::span<std::uint8_t> reply,
                                      Timeout timeout) {
  const ByteView bytes = make_request(vendor_in, request, reply.size(), timeout);
  std::ranges::copy(bytes, reply.begin());
  return bytes.size();
}

void UartTransport::request_out(VendorRequest request, Timeout timeout) {
  make_request(vendor_out, request, 0, timeout);
}

void UartTransport::write(ByteView bytes, Timeout timeout) {
  Answer before = open_stream();
  WaitTimer standstill(now());
  while (!bytes.empty()) {
    const std::size_t sent = before.has_room ? queue_data(bytes, before.next_data) : 0;
    const Answer after = look();
    require_open(after);
    const std::size_t taken = static_cast<std::uint8_t>(after.next_data - before.next_data);
    if (taken > sent) {
      throw failure(ErrorCode::protocol, "has taken more than it was sent; plug it in again");
    }
    bytes = bytes.subspan(std::min(bytes.size(), taken * max_payload_bytes));
    before = after;

    if (taken > 0) {
      standstill = WaitTimer(now());
      continue;
    }
    standstill.count_look(now());
    if (standstill.waited_ms() >= timeout || WaitCheck::gives_up()) {
      throw failure(ErrorCode::timeout, "did not take a write in time; plug it in again");
    }
    if (!after.has_room) {
      sleep(between_looks_for_room);
    }
  }
}

std::size_t UartTransport::read(std::span<std::uint8_t> buffer, Timeout timeout) {
  const std::array question = {static_cast<std::uint8_t>(read_phase_), as_length(buffer.size())};
  WaitTimer timer(now());
  while (true) {
    require_open(ask(kind::read, question, progress_timeout));
    if (!payload_.empty()) {
      read_phase_ = !read_phase_;
      std::ranges::copy(payload_, buffer.begin());
      return payload_.size();
    }
    timer.count_look(now());
    if (timer.waited_ms() >= timeout) {
      throw failure(ErrorCode::timeout, "had nothing to read in time; plug it in again");
    }
  }
}

// Every answer tells where the stream stands, so there is nothing to set.
void UartTransport::restart_pipes() {
  look();
}

std::optional<BridgeIdentity> UartTransport::identity() {
  const auto descriptor = [this](firmware::DescriptorType type, std::uint8_t index) {
    const auto value = static_cast<std::uint16_t>(static_cast<unsigned>(type) << CHAR_BIT | index);
    const ByteView bytes = make_request(standard_in, {.code = get_descriptor, .value = value},
                                        max_payload_bytes, progress_timeout);
    return firmware::Bytes(bytes.begin(), bytes.end());
  };
  const firmware::Bytes device = descriptor(firmware::DescriptorType::device, 0);
  if (device.size() <= serial_number_offset) {
    throw failure(ErrorCode::protocol, "sent too short a descriptor; flash it again");
  }
  firmware::FieldReader fields(device);
  fields.skip(release_offset);
  BridgeIdentity identity{.release = release_name(fields.u16())};
  if (const std::uint8_t index = device[serial_number_offset]; index != 0) {
    identity.serial_number =
        firmware::text_of_string_descriptor(descriptor(firmware::DescriptorType::string, index));
  }
  return identity;
}

bool UartTransport::is_answered(std::uint8_t kind, ByteView question, Timeout timeout) {
  answer_.reset();
  WaitTimer silence(now());
  int port_failures = 0;
  for (Timeout patience = first_patience;; patience = std::min(2 * patience, longest_patience)) {
    queue_packet(kind, ++question_number_, question);
    const bool is_sent = port_->write(outgoing_);
    outgoing_.clear();
    const auto until = std::min(silence.waited_ms() + patience, timeout);
    const bool port_works = is_sent && await_answer(silence, until);
    if (answer_) {
      if (payload_.size() > question.back()) {
        throw failure(ErrorCode::protocol, "sent too much; flash it again");
      }
      return true;
    }
    // One loss is the wire's. After more, the chip may have lost its settings in the PC's sleep.
    if (!port_works || patience > first_patience) {
      port_->prepare();
      silence.count_look(now());
    }
    port_failures = port_works ? 0 : port_failures + 1;
    if (port_failures == most_port_failures) {
      throw Error(ErrorCode::usb,
                  "USB keeps failing with " + port_->name() + "; try another cable or port");
    }
    if (silence.waited_ms() >= timeout) {
      return false;
    }
  }
}

/// Returns false if the port fails.
bool UartTransport::await_answer(WaitTimer& silence, Timeout until) {
  std::array<std::uint8_t, 2 * max_payload_bytes> buffer{};
  while (!answer_ && silence.waited_ms() < until) {
    const std::optional<std::size_t> length = port_->read(buffer);
    if (!length) {
      return false;
    }
    for (const std::uint8_t byte : ByteView(buffer).first(*length)) {
      if (const std::optional<ByteView> packet = reader_.take(byte)) {
        take_answer(*packet);
      }
    }
    silence.count_look(now());
  }
  return true;
}

void UartTransport::take_answer(ByteView packet) {
  namespace field = protocol::uart::answer;
  namespace flag = protocol::uart::flag;
  if (packet.size() < field::payload || packet.front() != kind::answer ||
      packet[field::number] != question_number_) {
    return;
  }
  const auto has = [&](int bit) { return (packet[field::flags] >> bit & 1) != 0; };
  answer_ = {.is_open = has(flag::open),
             .has_room = has(flag::room),
             .is_refusal = has(flag::refused),
             .next_data = packet[field::next_data]};
  const ByteView payload = packet.subspan(field::payload);
  payload_.assign(payload.begin(), payload.end());
}

UartTransport::Answer UartTransport::ask(std::uint8_t kind, ByteView question, Timeout timeout) {
  if (!is_answered(kind, question, timeout)) {
    throw failure(ErrorCode::usb,
                  "has stopped answering; wait if it is being flashed, or plug it in again");
  }
  return *answer_;
}

ByteView UartTransport::make_request(std::uint8_t type, VendorRequest request,
                                     std::size_t most_bytes, Timeout timeout) {
  if (ask(kind::request, encode_request(type, request, most_bytes), timeout).is_refusal) {
    throw failure(ErrorCode::protocol,
                  "refused a request; check that its bitstream is of this release");
  }
  return payload_;
}

UartTransport::Answer UartTransport::look() {
  make_request(vendor_in, {.code = protocol::request::get_version}, 0, progress_timeout);
  return *answer_;
}

// A bridge whose stream is not open has only just started, and so has nothing to lose by this.
UartTransport::Answer UartTransport::open_stream() {
  if (!(answer_ ? *answer_ : look()).is_open) {
    request_out({.code = protocol::request::resync}, progress_timeout);
  }
  return *answer_;
}

void UartTransport::queue_packet(std::uint8_t kind, std::uint8_t number, ByteView payload) {
  if (outgoing_.empty()) {
    outgoing_.push_back(protocol::uart::delimiter);  // It ends whatever the bridge has half heard.
  }
  append_packet(outgoing_, std::array{kind, number, as_length(payload.size())}, payload);
}

std::size_t UartTransport::queue_data(ByteView bytes, std::uint8_t first_number) {
  std::size_t count = 0;
  for (; count < most_packets_at_once && !bytes.empty(); ++count) {
    const ByteView payload = bytes.first(as_length(bytes.size()));
    queue_packet(kind::data, static_cast<std::uint8_t>(first_number + count), payload);
    bytes = bytes.subspan(payload.size());
  }
  return count;
}

Error UartTransport::failure(ErrorCode code, const std::string& what) const {
  return {code, "the bridge behind " + port_->name() + ' ' + what};
}

void UartTransport::require_open(const Answer& answer) const {
  if (!answer.is_open) {
    throw failure(ErrorCode::unplugged,
                  "has restarted, as it does when it loses power or is flashed");
  }
}

}  // namespace icelcd::uart
