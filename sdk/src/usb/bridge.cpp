#include "usb/bridge.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <system_error>
#include <utility>

#include "common/release_name.hpp"
#include "firmware/gud.hpp"
#include "firmware/protocol.hpp"
#include "firmware/uart.hpp"
#include "ftdi/ftdi_port.hpp"
#include "uart/uart_transport.hpp"
#include "usb/failure.hpp"
#include "usb/usb_transport.hpp"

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

/// Empty for any other device. An FT2232H's first channel is the one that flashes the board.
std::optional<int> uart_interface_of(libusb_device* device) {
  namespace chip = protocol::ftdi;
  const libusb_device_descriptor descriptor = descriptor_of(device);
  if (descriptor.idVendor != chip::vendor_id) {
    return std::nullopt;
  }
  // The FT2232D has the same ID, and is too slow.
  if (descriptor.idProduct == chip::ft2232h_id && descriptor.bcdDevice == chip::ft2232h_release) {
    return 1;
  }
  return descriptor.idProduct == chip::ft232h_id ? std::optional(0) : std::nullopt;
}

std::filesystem::path sysfs_device(const std::string& name) {
  return std::filesystem::path("/sys/bus/usb/devices") / name;
}

/// As libusb gives a string: with '?' for whatever is not plain ASCII.
std::string sysfs_string(const std::string& port, const char* name) {
  std::string text;
  std::getline(std::ifstream(sysfs_device(port) / name), text);
  std::ranges::replace_if(
      text, [](char letter) { return letter < ' ' || letter > '~'; }, '?');
  return text;
}

/// libusb tells only whether there is a driver, and only to a user who may open the device.
std::string driver_of(const Bridge& bridge) {
  std::error_code no_driver;
  return std::filesystem::read_symlink(bridge.sysfs_interface() / "driver", no_driver)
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
  if (info.link == LinkKind::ftdi) {
    info.product = sysfs_string(info.port, "product");
    info.serial_number = sysfs_string(info.port, "serial");
    return;
  }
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
    throw open_failure(result, info);
  }
  return Handle(opened);
}

std::unique_ptr<Transport> Bridge::connect(const std::shared_ptr<const Context>& context,
                                           Access access) const {
  if (info.link == LinkKind::ftdi) {
    return std::make_unique<uart::UartTransport>(ftdi::open_port(context, *this));
  }
  return std::make_unique<UsbTransport>(context, *this, access);
}

std::filesystem::path Bridge::sysfs_interface() const {
  return sysfs_device(info.port + ':' + std::to_string(protocol::configuration) + '.' +
                      std::to_string(interface));
}

std::vector<Bridge> find_bridges(const Context& context) {
  std::vector<Bridge> bridges;
  for (Device& device : context.devices()) {
    Bridge bridge;
    if (const std::optional<Personality> personality = personality_of(device.get())) {
      bridge.info.release = release_name(descriptor_of(device.get()).bcdDevice);
      bridge.info.personality = *personality;
    } else if (const std::optional<int> interface = uart_interface_of(device.get())) {
      bridge.info.link = LinkKind::ftdi;
      bridge.interface = *interface;
    } else {
      continue;
    }
    bridge.info.port = port_name(device.get());
    bridge.info.driver = driver_of(bridge);
    bridge.device = std::move(device);
    bridges.push_back(std::move(bridge));
  }
  std::ranges::sort(bridges, {}, [](const Bridge& bridge) { return path_of(bridge.device.get()); });
  return bridges;
}

}  // namespace icelcd::usb
