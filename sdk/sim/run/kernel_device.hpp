#pragma once

#include <chrono>
#include <cstdint>
#include <list>
#include <map>
#include <mutex>
#include <optional>

#include "run/fair_mutex.hpp"
#include "run/urb.hpp"
#include "usb/stack.hpp"

namespace icelcd::sim::run {

class OpenFile;

/// What Linux does for one USB device, from plugging in to unplugging: it queues the URBs of all
/// who have the device open, and keeps their claims apart.
///
/// Any thread may call it. It refuses by throwing std::system_error with Linux's errno.
class KernelDevice {
 public:
  using Owner = const OpenFile*;

  /// Short enough that a waiting ioctl is hardly delayed, and long enough for two full packets.
  static constexpr Time slice = std::chrono::microseconds(100);

  /// The host has enumerated the device, and is this object's to use until it is disconnected.
  explicit KernelDevice(usb::Stack& host) : host_(&host) {}

  /// Gives a turn to the oldest URB of each endpoint; with none, lets a slice of time pass.
  /// Returns false once the device has gone.
  bool step();
  /// Ends all URBs, which can still be reaped.
  void disconnect();
  /// Keeps every other thread off the simulation for as long as the lock is held.
  [[nodiscard]] std::unique_lock<FairMutex> pause() { return std::unique_lock(mutex_); }

  void submit(Owner owner, Urb urb);
  void discard(Owner owner, std::uintptr_t id);
  /// Takes a URB that has ended. If none has, it makes one step for the caller's sake.
  [[nodiscard]] std::optional<Urb> reap(Owner owner);
  /// Drops the owner's URBs and claims.
  void close(Owner owner);

  void claim(Owner owner, unsigned interface);
  void release(Owner owner, unsigned interface);
  void set_interface(Owner owner, unsigned interface, unsigned alternate_setting);
  void clear_halt(Owner owner, unsigned endpoint);
  void set_configuration(unsigned value);
  void reset();

 private:
  struct Queued {
    Owner owner = nullptr;
    std::optional<unsigned> interface;  ///< Empty for the control endpoint.
    Urb urb;
  };

  // These need the lock.
  [[nodiscard]] usb::Stack& host() const;
  [[nodiscard]] usb::EndpointInfo endpoint_info(unsigned endpoint) const;
  [[nodiscard]] std::optional<Urb> take_ended(Owner owner);
  void serve();
  void hold(Owner owner, unsigned interface);
  void make_request(usb::Request request);
  void cancel_urbs_of(unsigned interface);
  void shut_down_urbs();

  FairMutex mutex_;
  usb::Stack* host_;  ///< Null once the device has gone.
  std::list<Queued> queue_;
  std::map<unsigned, Owner> claims_;
};

}  // namespace icelcd::sim::run
