#include "usb/bridge.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <system_error>
#include <utility>

#include "firmware/gud.hpp"
#include "firmware/protocol.hpp"
#include "usb/failure.hpp"

namespace icelcd::usb {
namespace {

constexpr int max_port_depth = 7;              // USB 2.0, 4.1.1.
constexpr std::size_t max_string_bytes = 255;  // A descriptor's length is one byte.

libusb_device_descriptor descriptor_of(libusb_device* device) {
  libusb_device_descriptor descriptor{};
  libusb_get_device_descriptor(device, &descriptor);  // A copy from memory, which cannot fail.
  return descriptor;
}

bool has_bridge_interface(libusb_device* device) {
  libusb_config_descriptor* found = nullptr;
  if (libusb_get_config_descriptor_by_value(device, protocol::configuration, &found) !=
      LIBUSB_SUCCESS) {
    return false;
  }
  const Owned<libusb_config_descriptor, libusb_free_config_descriptor> configuration(found);
  if (configuration->bNumInterfaces <= protocol::interface) {
    return false;
  }
  const libusb_interface& settings = configuration->interface[protocol::interface];
  return settings.num_altsetting > 0 &&
         settings.altsetting->bInterfaceClass == protocol::vendor_class &&
         settings.altsetting->bInterfaceSubClass == protocol::interface_subclass &&
         settings.altsetting->bInterfaceProtocol == protocol::interface_protocol;
}

/// Empty for any other device. Both IDs are shared with others, so the interface has the last word.
std::optional<Personality> personality_of(libusb_device* device) {
  const libusb_device_descriptor descriptor = descriptor_of(device);
  const auto has_id = [&](std::uint16_t vendor, std::uint16_t product) {
    return descriptor.idVendor == vendor && descriptor.idProduct == product;
  };
  const bool native = has_id(protocol::vendor_id, protocol::product_id);
  const bool gud = has_id(firmware::gud::vendor_id, firmware::gud::product_id);
  if (!(native || gud) || !has_bridge_interface(device)) {
    return std::nullopt;
  }
  return native ? Personality::native : Personality::gud;
}

/// libusb tells only whether there is a driver, and only to a user who may open the device.
std::string driver_at(const std::string& port) {
  const std::string interface = port + ':' + std::to_string(protocol::configuration) + '.' +
                                std::to_string(protocol::interface);
  std::error_code no_driver;
  return std::filesystem::read_symlink("/sys/bus/usb/devices/" + interface + "/driver", no_driver)
      .filename()
      .string();
}

/// The bus number, then the port numbers from the root hub down.
std::vector<std::uint8_t> path_of(libusb_device* device) {
  std::vector<std::uint8_t> path(1 + max_port_depth);
  path.front() = libusb_get_bus_number(device);
  const int depth = libusb_get_port_numbers(device, &path[1], max_port_depth);
  path.resize(1 + std::max(depth, 0));
  return path;
}

std::string port_name(libusb_device* device) {
  const std::vector<std::uint8_t> path = path_of(device);
  std::string name = std::to_string(path.front());
  for (std::size_t level = 1; level < path.size(); ++level) {
    name += level == 1 ? '-' : '.';
    name += std::to_string(path[level]);
  }
  return name;
}

/// bcdDevice has two decimal digits for the major number, then one each for minor and patch.
std::string release_name(libusb_device* device) {
  constexpr int digit_bits = 4;
  constexpr int digit_mask = 0xF;
  constexpr int ten = 10;
  const int bcd = descriptor_of(device).bcdDevice;
  const auto digit = [bcd](int place) { return (bcd >> (place * digit_bits)) & digit_mask; };
  return std::to_string(digit(3) * ten + digit(2)) + '.' + std::to_string(digit(1)) + '.' +
         std::to_string(digit(0));
}

std::string read_string(libusb_device_handle* handle, std::uint8_t index) {
  if (index == 0) {
    return {};
  }
  std::array<unsigned char, max_string_bytes> text{};
  const int length = libusb_get_string_descriptor_ascii(handle, index, text.data(), text.size());
  return {text.begin(), text.begin() + std::max(length, 0)};
}

}  // namespace

void Bridge::read_strings() {
  libusb_device_handle* opened = nullptr;
  if (const int result = libusb_open(device.get(), &opened); result != LIBUSB_SUCCESS) {
    denied = result == LIBUSB_ERROR_ACCESS;
    return;
  }
  const Handle handle(opened);
  const libusb_device_descriptor descriptor = descriptor_of(device.get());
  info.product = read_string(handle.get(), descriptor.iProduct);
  info.serial_number = read_string(handle.get(), descriptor.iSerialNumber);
}

Handle Bridge::open() const {
  libusb_device_handle* opened = nullptr;
  if (const int result = libusb_open(device.get(), &opened); result != LIBUSB_SUCCESS) {
    throw bridge_failure(result, "open", info.port);
  }
  return Handle(opened);
}

std::vector<Bridge> find_bridges(const Context& context) {
  std::vector<Bridge> bridges;
  for (Device& device : context.devices()) {
    if (const std::optional<Personality> personality = personality_of(device.get())) {
      const std::string port = port_name(device.get());
      DeviceInfo info{.port = port,
                      .release = release_name(device.get()),
                      .personality = *personality,
                      .driver = driver_at(port)};
      bridges.push_back({.device = std::move(device), .info = std::move(info)});
    }
  }
  std::ranges::sort(bridges, {}, [](const Bridge& bridge) { return path_of(bridge.device.get()); });
  return bridges;
}

}  // namespace icelcd::usb
