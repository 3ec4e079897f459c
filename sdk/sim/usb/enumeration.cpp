// Stack::enumerate: the requests that Linux's hub driver makes of a new device, in its order.

#include <bit>
#include <utility>

#include "usb/stack.hpp"
#include "usb/words.hpp"

namespace icelcd::sim::usb {
namespace {

/// The first that Linux gives out: its root hub has 1.
constexpr std::uint8_t assigned_address = 2;

// The device descriptor (table 9-8).
constexpr std::size_t device_size = 18;
constexpr std::size_t usb_version_offset = 2;
constexpr std::size_t control_packet_size_offset = 7;
constexpr std::size_t manufacturer_offset = 14;
constexpr std::size_t product_offset = 15;
constexpr std::size_t serial_number_offset = 16;

// The configuration descriptor (table 9-10). A BOS has its total length in the same place.
constexpr std::size_t configuration_size = 9;
constexpr std::size_t total_length_offset = 2;
constexpr std::size_t configuration_value_offset = 5;
constexpr std::size_t bos_size = 5;

constexpr std::size_t device_qualifier_size = 10;  // Table 9-9.
constexpr std::uint16_t usb_2_0 = 0x0200;
constexpr std::size_t min_control_packet_size = 8;  // 5.5.3.

/// Makes requests until one fails, and keeps that failure. Reads then return nothing.
class Enumerator {
 public:
  explicit Enumerator(Stack& stack) : stack_(stack) {}

  [[nodiscard]] Status status() const { return status_; }

  void write(Request request) {
    if (status_ == Status::ok) {
      status_ = stack_.control_out(request).status;
    }
  }

  /// Whatever its packet size, a device sends at least the first 8 bytes, which tell that size.
  std::size_t read_control_packet_size() {
    const Bytes start = read(get_descriptor(DescriptorType::device), max_payload_size);
    if (!expect(start.size() > control_packet_size_offset)) {
      return max_payload_size;
    }
    const std::size_t size = start[control_packet_size_offset];
    const bool legal =
        std::has_single_bit(size) && size >= min_control_packet_size && size <= max_payload_size;
    return expect(legal) ? size : max_payload_size;
  }

  Descriptors read_descriptors() {
    Descriptors found;
    found.device = read(get_descriptor(DescriptorType::device), device_size);
    if (!expect(is_descriptor(found.device, DescriptorType::device, device_size))) {
      return found;
    }
    const std::uint16_t usb_version = word_at(found.device, usb_version_offset);
    if (usb_version > usb_2_0) {
      found.bos = read_with_children(DescriptorType::bos, bos_size);
    }
    if (usb_version >= usb_2_0) {
      read_unless_stalled(get_descriptor(DescriptorType::device_qualifier), device_qualifier_size);
    }
    found.configuration = read_with_children(DescriptorType::configuration, configuration_size);
    read_strings(found);
    return found;
  }

 private:
  /// Fails the enumeration unless the condition holds. Returns whether all is still well.
  bool expect(bool condition) {
    if (status_ == Status::ok && !condition) {
      status_ = Status::error;
    }
    return status_ == Status::ok;
  }

  Bytes read(Request request, std::size_t length) {
    if (status_ != Status::ok) {
      return {};
    }
    Bytes bytes(length);
    const Result result = stack_.control_in(request, bytes);
    status_ = result.status;
    bytes.resize(status_ == Status::ok ? result.transferred : 0);
    return bytes;
  }

  /// For what a device need not have.
  Bytes read_unless_stalled(Request request, std::size_t length) {
    if (status_ != Status::ok) {
      return {};
    }
    Bytes bytes = read(request, length);
    if (status_ == Status::stall) {
      status_ = Status::ok;
    }
    return bytes;
  }

  /// Reads a descriptor alone for its total length, then again with all that belongs to it.
  Bytes read_with_children(DescriptorType type, std::size_t own_size) {
    const Bytes head = read(get_descriptor(type), own_size);
    if (!expect(is_descriptor(head, type, own_size))) {
      return {};
    }
    const std::size_t total_length = word_at(head, total_length_offset);
    Bytes whole = read(get_descriptor(type), total_length);
    expect(whole.size() == total_length && is_descriptor(whole, type, own_size));
    return whole;
  }

  void read_strings(Descriptors& found) {
    const Bytes languages =
        read_unless_stalled(get_descriptor(DescriptorType::string), max_descriptor_size);
    if (!is_descriptor(languages, DescriptorType::string, descriptor_header_size + 2)) {
      return;
    }
    found.language = word_at(languages, descriptor_header_size);
    found.product = read_string(found.device[product_offset], found.language);
    found.manufacturer = read_string(found.device[manufacturer_offset], found.language);
    found.serial_number = read_string(found.device[serial_number_offset], found.language);
  }

  std::string read_string(std::uint8_t index, std::uint16_t language) {
    if (index == 0) {
      return {};
    }
    const Request request = get_descriptor(DescriptorType::string, index, language);
    const Bytes bytes = read(request, max_descriptor_size);
    expect(is_descriptor(bytes, DescriptorType::string, descriptor_header_size));
    return ascii_text(bytes);
  }

  Stack& stack_;
  Status status_ = Status::ok;
};

}  // namespace

Status Stack::enumerate() {
  if (!attached()) {
    return Status::no_device;
  }
  Enumerator enumerator(*this);
  reset_bus();
  control_packet_size_ = max_payload_size;  // A guess, for the request that asks.
  control_packet_size_ = enumerator.read_control_packet_size();
  if (enumerator.status() != Status::ok) {
    return enumerator.status();
  }

  reset_bus();
  enumerator.write(set_address(assigned_address));
  Descriptors found = enumerator.read_descriptors();
  if (enumerator.status() != Status::ok) {
    return enumerator.status();
  }

  enumerator.write(set_configuration(found.configuration[configuration_value_offset]));
  if (enumerator.status() == Status::ok) {
    descriptors_ = std::move(found);
  }
  return enumerator.status();
}

}  // namespace icelcd::sim::usb
