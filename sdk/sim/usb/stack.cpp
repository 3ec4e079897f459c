#include "usb/stack.hpp"

#include <algorithm>
#include <limits>

namespace icelcd::sim::usb {
namespace {

constexpr Time reset_time = std::chrono::milliseconds(10);       // TDRST, 7.1.7.5.
constexpr Time reset_recovery = std::chrono::milliseconds(10);   // TRSTRCY.
constexpr Time address_recovery = std::chrono::milliseconds(2);  // TDSETADDR, 9.2.6.3.

constexpr std::size_t max_control_length = std::numeric_limits<std::uint16_t>::max();

// bEndpointAddress (table 9-13).
constexpr std::uint8_t endpoint_in = 0x80;
constexpr std::uint8_t endpoint_number_mask = 0x0F;

/// Saturates, so that Time::max() is a usable timeout.
Time after(Time now, Time duration) {
  return now + std::min(duration, Time::max() - now);
}

bool is_request(Request request, std::uint8_t type, std::uint8_t code) {
  return request.type == type && request.code == code;
}

}  // namespace

bool Stack::wait_for_attach(Time timeout) {
  return controller_.wait_for_attach(after(now(), timeout));
}

void Stack::reset_bus() {
  controller_.reset(reset_time);
  address_ = 0;
  bulk_pipes_.clear();
  idle(reset_recovery);
}

std::optional<std::string> Stack::read_string(std::uint8_t index) {
  Bytes bytes(max_descriptor_size);
  const Result result =
      control_in(get_descriptor(DescriptorType::string, index, descriptors_.language), bytes);
  bytes.resize(result.transferred);
  if (result.status != Status::ok ||
      !is_descriptor(bytes, DescriptorType::string, descriptor_header_size)) {
    return std::nullopt;
  }
  return ascii_text(bytes);
}

Result Stack::control_in(Request request, std::span<std::uint8_t> buffer, Time timeout) {
  if (buffer.size() > max_control_length) {
    return {Status::error};
  }
  request.type |= request_type::in;
  const Time deadline = after(now(), timeout);
  Pipe pipe = control_pipe();

  const auto length = static_cast<std::uint16_t>(buffer.size());
  Result result{pipe.setup(controller_, setup_payload(request, length))};
  // With no data stage this reads the status, which is then IN whatever the direction (8.5.3).
  if (result.status == Status::ok) {
    result = pipe.read(controller_, buffer, deadline);
  }
  if (result.status == Status::ok && !buffer.empty()) {
    pipe.toggle = Toggle::data1;
    result.status = pipe.write(controller_, {}, deadline).status;
  }
  return result;
}

Result Stack::control_out(Request request, ByteView data, Time timeout) {
  if (data.size() > max_control_length) {
    return {Status::error};
  }
  request.type &= static_cast<std::uint8_t>(~request_type::in);
  const Time deadline = after(now(), timeout);
  Pipe pipe = control_pipe();

  const auto length = static_cast<std::uint16_t>(data.size());
  Result result{pipe.setup(controller_, setup_payload(request, length))};
  if (result.status == Status::ok && !data.empty()) {
    result = pipe.write(controller_, data, deadline);
  }
  if (result.status == Status::ok) {
    pipe.toggle = Toggle::data1;
    result.status = pipe.read(controller_, {}, deadline).status;
  }
  if (result.status == Status::ok) {
    follow(request);
  }
  return result;
}

Result Stack::bulk_out(std::uint8_t endpoint, ByteView data, Time timeout) {
  Pipe& pipe = bulk_pipe(endpoint & endpoint_number_mask);
  const Result result = pipe.write(controller_, data, after(now(), timeout));
  if (watcher_) {
    watcher_(data.first(result.transferred));
  }
  return result;
}

Result Stack::bulk_in(std::uint8_t endpoint, std::span<std::uint8_t> buffer, Time timeout) {
  Pipe& pipe = bulk_pipe((endpoint & endpoint_number_mask) | endpoint_in);
  return pipe.read(controller_, buffer, after(now(), timeout));
}

void Stack::idle(Time duration) {
  controller_.idle_until(now() + duration);
}

Pipe Stack::control_pipe() const {
  return {.endpoint = {.address = address_, .number = 0}, .max_packet_size = control_packet_size_};
}

Pipe& Stack::bulk_pipe(std::uint8_t endpoint_address) {
  Pipe& pipe = bulk_pipes_[endpoint_address];
  pipe.endpoint.address = address_;
  pipe.endpoint.number = endpoint_address & endpoint_number_mask;
  pipe.max_packet_size = endpoint_info(endpoint_address).max_packet_size;
  return pipe;
}

/// An endpoint that no descriptor names can still be addressed, so that tests can try it.
EndpointInfo Stack::endpoint_info(std::uint8_t endpoint_address) const {
  for (const EndpointInfo& info : list_endpoints(descriptors_.configuration)) {
    if (info.address == endpoint_address) {
      return info;
    }
  }
  return {.address = endpoint_address, .interface = 0, .max_packet_size = max_payload_size};
}

/// Keeps in step with what a completed request has done to the device (9.1.1.5, 9.4.5, 9.4.6).
void Stack::follow(Request request) {
  if (is_request(request, request_type::device, request_code::set_address)) {
    address_ = static_cast<std::uint8_t>(request.value);
    idle(address_recovery);
  } else if (is_request(request, request_type::device, request_code::set_configuration)) {
    bulk_pipes_.clear();
  } else if (is_request(request, request_type::interface, request_code::set_interface)) {
    std::erase_if(bulk_pipes_, [&](const auto& entry) {
      return endpoint_info(entry.first).interface == request.index;
    });
  } else if (is_request(request, request_type::endpoint, request_code::clear_feature) &&
             request.value == endpoint_halt) {
    bulk_pipes_.erase(static_cast<std::uint8_t>(request.index));
  }
}

}  // namespace icelcd::sim::usb
