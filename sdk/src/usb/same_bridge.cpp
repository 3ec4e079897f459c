#include "usb/same_bridge.hpp"

#include <algorithm>
#include <utility>

#include "icelcd/error.hpp"
#include "usb/failure.hpp"

namespace icelcd::usb {

SameBridge::SameBridge(DeviceInfo ours, std::span<const Bridge> all) : ours_(std::move(ours)) {
  for (const Bridge& bridge : all) {
    ports_of_others_.insert(bridge.info.port);
  }
  ports_of_others_.erase(ours_.port);
}

std::unique_ptr<Transport> SameBridge::open(const std::shared_ptr<const Context>& context,
                                            Access access) {
  for (Bridge& bridge : candidates(*context)) {
    bridge.read_strings();
    // One that may not be asked yet could be ours, and opening it says why it is not to be had.
    // But one that a program holds on another port is that program's.
    const bool could_be_ours =
        bridge.denied && (!denial_means_in_use(this_system) || bridge.info.port == ours_.port);
    const bool is_in_our_place = ours_.serial_number.empty() && bridge.info.port == ours_.port;
    if (!could_be_ours && !is_in_our_place && bridge.info.serial_number != ours_.serial_number) {
      continue;
    }
    try {
      auto transport = bridge.connect(context, access);
      ours_.port = bridge.info.port;
      return transport;
    } catch (const Error& error) {
      if (error.code() == ErrorCode::protocol && ours_.link == LinkKind::ftdi) {
        continue;  // It has been a bridge, so it is probably being flashed.
      }
      const bool is_only_a_guess = ours_.serial_number.empty() && !is_in_our_place;
      if (error.code() != ErrorCode::in_use || !is_only_a_guess) {
        throw;
      }
      ports_of_others_.insert(bridge.info.port);
    }
  }
  throw Error(ErrorCode::no_device,
              "the bridge that was at port " + ours_.port + " is not back; plug it in");
}

/// Any other may be a printer, so nothing is guessed.
bool SameBridge::is_the_named_chip(Bridge& chip) const {
  chip.read_strings();
  const bool has_same_strings =
      chip.info.serial_number == ours_.serial_number && chip.info.product == ours_.product;
  const bool may_have_moved =
      !ours_.serial_number.empty() && !ports_of_others_.contains(chip.info.port);
  return has_same_strings && (chip.info.port == ours_.port || may_have_moved);
}

/// The one on our port comes first.
std::vector<Bridge> SameBridge::candidates(const Context& context) const {
  std::vector<Bridge> bridges = find_bridges(context);
  std::erase_if(bridges, [&](const Bridge& bridge) {
    const bool is_another =
        ours_.serial_number.empty() && ports_of_others_.contains(bridge.info.port);
    return is_another || bridge.info.personality != ours_.personality ||
           bridge.info.link != ours_.link;
  });
  if (ours_.link == LinkKind::ftdi) {
    std::erase_if(bridges, [&](Bridge& chip) { return !is_the_named_chip(chip); });
  }
  std::ranges::stable_partition(
      bridges, [&](const Bridge& bridge) { return bridge.info.port == ours_.port; });
  return bridges;
}

}  // namespace icelcd::usb
