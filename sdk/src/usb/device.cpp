#include "icelcd/device.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>

#include "icelcd/reconnect.hpp"
#include "usb/bridge.hpp"
#include "usb/failure.hpp"
#include "usb/same_bridge.hpp"

namespace icelcd {
namespace {

using usb::Bridge;

void read_strings(std::span<Bridge> bridges) {
  for (Bridge& bridge : bridges) {
    bridge.read_strings();
  }
}

bool is_ftdi_chip(const Bridge& bridge) {
  return bridge.info.link == LinkKind::ftdi;
}

/// "1-2 (left), 1-3 (a GUD display), 1-4.1, 1-5 (FTA4W6HP, the FTDI chip 'Cu')"
std::string names_of(std::span<const Bridge> bridges) {
  std::string names;
  for (const Bridge& bridge : bridges) {
    const DeviceInfo& info = bridge.info;
    names += (names.empty() ? "" : ", ") + info.port;
    if (is_ftdi_chip(bridge)) {
      names += " (" + info.serial_number + (info.serial_number.empty() ? "" : ", ");
      names += info.product.empty() ? "an FTDI chip)" : "the FTDI chip '" + info.product + "')";
    } else if (!info.serial_number.empty()) {
      names += " (" + info.serial_number + ")";
    }
    if (info.personality == Personality::gud) {
      names += " (a GUD display)";
    }
  }
  return names;
}

Error no_bridge(std::span<Bridge> chips) {
  if (chips.empty()) {
    return {ErrorCode::no_device,
            "no bridge is plugged in; check its cable, and that the board has the bitstream"};
  }
  read_strings(chips);
  return {ErrorCode::no_device,
          "no bridge is plugged in, unless it is " + std::string(chips.size() > 1 ? "among " : "") +
              names_of(chips) + "; an FTDI chip is used only when you name it, " +
              usb::how_to_name_a_chip()};
}

Bridge& only_bridge(std::span<Bridge> all) {
  const std::span chips = std::ranges::stable_partition(all, std::not_fn(is_ftdi_chip));
  const std::span bridges = all.first(all.size() - chips.size());
  if (bridges.empty()) {
    throw no_bridge(chips);
  }
  if (bridges.size() == 1) {
    return bridges.front();
  }
  read_strings(bridges);
  throw Error(
      ErrorCode::invalid_argument,
      "several bridges are plugged in; choose one by port or serial number: " + names_of(bridges));
}

bool is_at(const DeviceInfo& device, std::string_view port) {
  return device.port == port || (device.link == LinkKind::usb && "usb:" + device.port == port);
}

Bridge& bridge_with_serial_number(std::span<Bridge> bridges, const std::string& serial) {
  read_strings(bridges);
  const auto matches = [&](const Bridge& bridge) { return bridge.info.serial_number == serial; };
  if (std::ranges::count_if(bridges, matches) > 1) {
    throw Error(ErrorCode::invalid_argument, "several bridges have the serial number '" + serial +
                                                 "'; choose one by port: " + names_of(bridges));
  }
  if (const auto match = std::ranges::find_if(bridges, matches); match != bridges.end()) {
    return *match;
  }
  // One that could not be asked may well be the one that is meant.
  if (const auto denied = std::ranges::find_if(bridges, &Bridge::denied); denied != bridges.end()) {
    throw usb::bridge_failure(LIBUSB_ERROR_ACCESS, "read the serial number of", denied->info.port);
  }
  throw Error(ErrorCode::no_device, "no bridge has the port or serial number '" + serial +
                                        "'; choose from those plugged in: " + names_of(bridges));
}

Bridge& bridge_named(std::span<Bridge> bridges, std::string_view id) {
  if (bridges.empty()) {
    throw no_bridge({});
  }
  for (Bridge& bridge : bridges) {
    if (is_at(bridge.info, id)) {
      return bridge;
    }
  }
  return bridge_with_serial_number(bridges, std::string(id));
}

Bridge& choose(std::span<Bridge> bridges, std::string_view id) {
  if (!id.empty()) {
    return bridge_named(bridges, id);
  }
  const std::optional<DefaultDevice> usual = default_device();
  if (!usual) {
    return only_bridge(bridges);
  }
  try {
    return bridge_named(bridges, usual->id);
  } catch (const Error& error) {
    throw Error(error.code(), std::string(error.what()) + " (the default device, '" + usual->id +
                                  "', is set by " + usual->source + ")");
  }
}

std::vector<DeviceInfo> list_with(LinkKind link) {
  const usb::Context context;
  std::vector<DeviceInfo> devices;
  for (Bridge& bridge : usb::find_bridges(context)) {
    if (bridge.info.link == link) {
      bridge.read_strings();
      devices.push_back(std::move(bridge.info));
    }
  }
  return devices;
}

/// Opens the bridge with that ID, and from then on the same bridge.
class UsbConnector {
 public:
  UsbConnector(std::string_view id, Access access) : id_(id), access_(access) {}

  std::unique_ptr<Transport> operator()() {
    // libusb's list follows udev's events, which costs next to nothing. Where none arrive, as in a
    // container, only a new context finds a new device.
    constexpr int tries_for_a_context = 10;
    if (++tries_ % tries_for_a_context == 0) {
      context_ = std::make_shared<const usb::Context>();
    }
    return known_ ? known_->open(context_, access_) : open_first();
  }

 private:
  std::unique_ptr<Transport> open_first() {
    std::vector<Bridge> bridges = usb::find_bridges(*context_);
    Bridge& chosen = choose(bridges, id_);
    chosen.read_strings();  // Windows lets a device be opened only once at a time.
    auto transport = chosen.connect(context_, access_);
    known_.emplace(chosen.info, bridges);
    return transport;
  }

  std::shared_ptr<const usb::Context> context_ = std::make_shared<const usb::Context>();
  std::uint64_t tries_ = 0;
  std::string id_;
  Access access_;
  std::optional<usb::SameBridge> known_;
};

}  // namespace

bool DeviceInfo::has_id(std::string_view id) const {
  return is_at(*this, id) || (!id.empty() && serial_number == id);
}

std::vector<DeviceInfo> list_devices() {
  return list_with(LinkKind::usb);
}

std::vector<DeviceInfo> list_ftdi_chips() {
  return list_with(LinkKind::ftdi);
}

std::unique_ptr<Transport> open_usb(std::string_view id, Access access) {
  // Shared, so that it outlives `bridges` even if the transport's constructor throws.
  const auto context = std::make_shared<const usb::Context>();
  std::vector<Bridge> bridges = usb::find_bridges(*context);
  return choose(bridges, id).connect(context, access);
}

std::unique_ptr<Transport> open_reconnecting(std::string_view id, const ReconnectOptions& options,
                                             Access access) {
  return make_reconnecting(UsbConnector(id, access), options);
}

}  // namespace icelcd
