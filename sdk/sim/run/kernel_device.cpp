#include "run/kernel_device.hpp"

#include <algorithm>
#include <cerrno>
#include <set>
#include <thread>
#include <utility>

#include "run/refusal.hpp"

namespace icelcd::sim::run {
namespace {

// The status of a URB that Linux ends itself.
constexpr std::errc cancelled = std::errc::no_such_file_or_directory;
constexpr auto shut_down = static_cast<std::errc>(ESHUTDOWN);

constexpr std::size_t interface_count_offset = 4;  // USB 2.0, table 9-10.

/// Under umockdev, libusb never sleeps while it waits for a transfer, so a reap must.
constexpr Time shortest_fruitless_reap = std::chrono::milliseconds(2);

}  // namespace

void KernelDevice::take_turn(Time least, const auto& is_wanted) {
  if (host_ == nullptr) {
    return;
  }
  const Time start = host_->now();
  const Time end = start + std::clamp(clock_->lag(start), least, longest_turn);
  while (host_ != nullptr && host_->now() < end && is_wanted()) {
    serve();
  }
}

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
    last_reply_.clear();  // A program that makes transfers is not just polling.
  } else if (!urb.holds_a_request()) {
    refuse(std::errc::invalid_argument);
  }
  const Queued& queued = queue_.emplace_back(Queued{owner, interface, std::move(urb)});
  if (queued.urb.awaits_answer()) {
    answer(queued.urb);
  }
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
  std::unique_lock lock(mutex_);
  take_turn(shortest_fruitless_reap, [&] { return is_kept_waiting(owner); });
  std::optional<Urb> urb = take_ended(owner);
  if (!urb && host_ == nullptr) {
    refuse(std::errc::no_such_device);
  }
  wait_for_wall_clock(std::move(lock));
  return urb;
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

void KernelDevice::reset_port() {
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

bool KernelDevice::is_kept_waiting(Owner owner) const {
  const auto is_own = [&](const Queued& queued) { return queued.owner == owner; };
  const auto has_ended = [&](const Queued& queued) { return is_own(queued) && queued.urb.end; };
  return std::ranges::any_of(queue_, is_own) && std::ranges::none_of(queue_, has_ended);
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

void KernelDevice::answer(const Urb& urb) {
  take_turn(slice, [&] { return !urb.end; });
  if (host_ == nullptr || urb.endpoint != Urb::control_endpoint || urb.transferred == 0) {
    return;
  }
  if (std::exchange(last_reply_, urb.buffer) != urb.buffer) {
    last_news_at_ = host_->now();
    return;
  }
  // The longer a program has polled in vain, the less often it gets to, which spares the processor.
  constexpr int standstill_per_turn = 4;
  const Time least = std::min((host_->now() - last_news_at_) / standstill_per_turn, longest_turn);
  take_turn(least, [] { return true; });
}

void KernelDevice::wait_for_wall_clock(std::unique_lock<FairMutex> lock) {
  if (host_ != nullptr) {
    const std::chrono::nanoseconds lead = clock_->lead(host_->now());
    lock.unlock();
    std::this_thread::sleep_for(lead);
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
