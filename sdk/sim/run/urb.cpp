#include "run/urb.hpp"

#include <span>

namespace icelcd::sim::run {
namespace {

constexpr std::uint8_t endpoint_in = 0x80;

void serve_control(Urb& urb, usb::Stack& host) {
  const auto [request, length] = usb::read_setup(urb.buffer);
  const std::span<std::uint8_t> data = std::span(urb.buffer).subspan(Urb::setup_bytes, length);
  const bool in = (request.type & usb::request_type::in) != 0;
  const usb::Result result = in ? host.control_in(request, data) : host.control_out(request, data);
  urb.transferred = result.transferred;
  urb.end = linux_error(result.status);
}

void serve_bulk(Urb& urb, usb::Stack& host, Time slice) {
  const std::span<std::uint8_t> rest = std::span(urb.buffer).subspan(urb.transferred);
  const bool in = (urb.endpoint & endpoint_in) != 0;
  const usb::Result result =
      in ? host.bulk_in(urb.endpoint, rest, slice) : host.bulk_out(urb.endpoint, rest, slice);
  urb.transferred += result.transferred;

  if (result.status == usb::Status::ok && urb.owes_empty_packet) {
    urb.owes_empty_packet = false;  // The next turn sends the rest, which is empty.
  } else if (result.status != usb::Status::timeout) {
    urb.end = linux_error(result.status);
  }
}

}  // namespace

std::errc linux_error(usb::Status status) {
  switch (status) {
    case usb::Status::ok:
      return {};
    case usb::Status::stall:
      return std::errc::broken_pipe;
    case usb::Status::timeout:
      return std::errc::timed_out;
    case usb::Status::babble:
      return std::errc::value_too_large;
    case usb::Status::error:
    case usb::Status::no_device:  // A host controller cannot tell a pulled cable from a bad one.
      break;
  }
  return std::errc::protocol_error;
}

bool Urb::holds_a_request() const {
  return buffer.size() >= setup_bytes &&
         buffer.size() - setup_bytes >= usb::read_setup(buffer).length;
}

bool Urb::awaits_answer() const {
  return endpoint == control_endpoint || (endpoint & endpoint_in) != 0;
}

void Urb::serve(usb::Stack& host, Time slice) {
  if (endpoint == control_endpoint) {
    serve_control(*this, host);
  } else {
    serve_bulk(*this, host, slice);
  }
}

}  // namespace icelcd::sim::run
