#pragma once

// The USB descriptors. Section and table numbers are those of USB 2.0.

#include <cstdint>
#include <string>
#include <string_view>

#include "firmware/bytes.hpp"

namespace icelcd::firmware {

/// Table 9-5; the last two come from the Link Power Management addendum.
enum class DescriptorType : std::uint8_t {
  device = 1,
  configuration = 2,
  string = 3,
  interface = 4,
  endpoint = 5,
  bos = 15,
  device_capability = 16,
};

enum class StringIndex : std::uint8_t { languages, manufacturer, product, serial_number };

[[nodiscard]] Bytes device_descriptor();
/// With its interface and endpoints.
[[nodiscard]] Bytes configuration_descriptor();
[[nodiscard]] Bytes languages_descriptor();
[[nodiscard]] Bytes string_descriptor(std::string_view ascii);
[[nodiscard]] std::string text_of_string_descriptor(const Bytes& descriptor);

/// These two make Windows bind WinUSB with no driver to install: the BOS announces the set.
[[nodiscard]] Bytes bos_descriptor();
[[nodiscard]] Bytes windows_descriptor_set();

}  // namespace icelcd::firmware
