#include "run/kernel_device.hpp"

#include <algorithm>
#include <cerrno>
#include <set>
#include <utility>

#include "run/refusal.hpp"

namespace icelcd::sim::run {
namespace {

// The status of a URB that Linux ends itself.
constexpr std::errc cancelled = std::errc::no_such_file_or_directory;
constexpr auto shut_down = static_cast<std::errc>(ESHUTDOWN);

constexpr std::size_t interface_count_offset = 4;  // USB 2.0, table 9-10.

}  // namespace

bool KernelDevice::step() {
  const std::scoped_lock lock(mutex_);
  if (host_ != nullptr) {
    serve();
  }
  return host_ != nullptr;
}

void KernelDevice::disconnect() {
  const std::scoped_lock lock(mutex_);
  shut_down_urbs();
  host_ = nullptr;
}

void KernelDevice::submit(Owner owner, Urb urb) {
  const std::scoped_lock lock(mutex_);
  if (host_ == nullptr) {
    refuse(std::errc::no_such_device);
  }
  std::optional<unsigned> interface;
  if (urb.endpoint != Urb::control_endpoint) {
    const usb::EndpointInfo info = endpoint_info(urb.endpoint);
    hold(owner, info.interface);
    interface = info.interface;
    const bool ends_short = urb.buffer.empty() || urb.buffer.size() % info.max_packet_size != 0;
    urb.owes_empty_packet = urb.owes_empty_packet && !ends_short;
  } else if (!urb.holds_a_request()) {
    refuse(std::errc::invalid_argument);
  }
  queue_.push_back({owner, interface, std::move(urb)});
}

void KernelDevice::discard(Owner owner, std::uintptr_t id) {
  const std::scoped_lock lock(mutex_);
  for (Queued& queued : queue_) {
    if (queued.owner == owner && queued.urb.id == id && !queued.urb.end) {
      queued.urb.end = cancelled;
      return;
    }
  }
  refuse(host_ == nullptr ? std::errc::no_such_device : std::errc::invalid_argument);
}

std::optional<Urb> KernelDevice::reap(Owner owner) {
  const std::scoped_lock lock(mutex_);
  if (std::optional<Urb> urb = take_ended(owner)) {
    return urb;
  }
  if (host_ == nullptr) {
    refuse(std::errc::no_such_device);
  }
  serve();
  return take_ended(owner);
}

void KernelDevice::close(Owner owner) {
  const std::scoped_lock lock(mutex_);
  std::erase_if(queue_, [&](const Queued& queued) { return queued.owner == owner; });
  std::erase_if(claims_, [&](const auto& claim) { return claim.second == owner; });
}

void KernelDevice::claim(Owner owner, unsigned interface) {
  const std::scoped_lock lock(mutex_);
  hold(owner, interface);
}

void KernelDevice::release(Owner owner, unsigned interface) {
  const std::scoped_lock lock(mutex_);
  const auto claim = claims_.find(interface);
  if (claim == claims_.end() || claim->second != owner) {
    refuse(std::errc::invalid_argument);
  }
  claims_.erase(claim);
  cancel_urbs_of(interface);
}

void KernelDevice::set_interface(Owner owner, unsigned interface, unsigned alternate_setting) {
  const std::scoped_lock lock(mutex_);
  hold(owner, interface);
  cancel_urbs_of(interface);
  make_request(usb::set_interface(static_cast<std::uint8_t>(interface),
                                  static_cast<std::uint8_t>(alternate_setting)));
}

void KernelDevice::clear_halt(Owner owner, unsigned endpoint) {
  const std::scoped_lock lock(mutex_);
  const usb::EndpointInfo info = endpoint_info(endpoint);
  hold(owner, info.interface);
  make_request(usb::clear_halt(info.address));
}

void KernelDevice::set_configuration(unsigned value) {
  const std::scoped_lock lock(mutex_);
  if (!claims_.empty()) {
    refuse(std::errc::device_or_resource_busy);
  }
  make_request(usb::set_configuration(static_cast<std::uint8_t>(value)));
}

void KernelDevice::reset() {
  const std::scoped_lock lock(mutex_);
  shut_down_urbs();
  claims_.clear();
  if (host().enumerate() != usb::Status::ok) {
    host_ = nullptr;
    refuse(std::errc::no_such_device);
  }
}

usb::Stack& KernelDevice::host() const {
  if (host_ == nullptr) {
    refuse(std::errc::no_such_device);
  }
  return *host_;
}

usb::EndpointInfo KernelDevice::endpoint_info(unsigned endpoint) const {
  for (const usb::EndpointInfo& info : usb::list_endpoints(host().descriptors().configuration)) {
    if (info.address == endpoint) {
      return info;
    }
  }
  refuse(std::errc::no_such_file_or_directory);
}

std::optional<Urb> KernelDevice::take_ended(Owner owner) {
  const auto ended = std::ranges::find_if(
      queue_, [&](const Queued& queued) { return queued.owner == owner && queued.urb.end; });
  if (ended == queue_.end()) {
    return std::nullopt;
  }
  Urb urb = std::move(ended->urb);
  queue_.erase(ended);
  return urb;
}

void KernelDevice::serve() {
  std::set<std::uint8_t> served_endpoints;
  for (Queued& queued : queue_) {
    if (!queued.urb.end && served_endpoints.insert(queued.urb.endpoint).second) {
      queued.urb.serve(*host_, slice);
    }
  }
  if (served_endpoints.empty()) {
    host_->idle(slice);
  }
  if (!host_->attached()) {
    shut_down_urbs();
    host_ = nullptr;
  }
}

/// Linux claims an interface for whoever uses it first, asked or not.
void KernelDevice::hold(Owner owner, unsigned interface) {
  if (interface >= host().descriptors().configuration[interface_count_offset]) {
    refuse(std::errc::no_such_file_or_directory);
  }
  const Owner holder = claims_.try_emplace(interface, owner).first->second;
  if (holder != owner) {
    refuse(std::errc::device_or_resource_busy);
  }
}

void KernelDevice::make_request(usb::Request request) {
  if (const usb::Status status = host().control_out(request).status; status != usb::Status::ok) {
    refuse(linux_error(status));
  }
}

void KernelDevice::cancel_urbs_of(unsigned interface) {
  for (Queued& queued : queue_) {
    if (queued.interface == interface && !queued.urb.end) {
      queued.urb.end = cancelled;
    }
  }
}

void KernelDevice::shut_down_urbs() {
  for (Queued& queued : queue_) {
    if (!queued.urb.end) {
      queued.urb.end = shut_down;
    }
  }
}

}  // namespace icelcd::sim::run
