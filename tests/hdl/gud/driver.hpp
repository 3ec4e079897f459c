#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <vector>

#include "icelcd/status.hpp"
#include "rig/rig.hpp"
#include "support/catch.hpp"
#include "support/gud_bitstream.hpp"
#include "support/pictures.hpp"

namespace icelcd::test {

using namespace std::chrono_literals;
namespace usb = sim::usb;
using Bytes = std::vector<std::uint8_t>;

/// Does what Linux's gud driver does, with none of the firmware's constants.
/// The test fails if the bridge has broken a rule of USB or of the panel by its end.
struct GudDriver {
  static constexpr std::uint8_t set_buffer = 0x60;
  static constexpr std::uint8_t check_state = 0x61;
  static constexpr std::uint8_t commit_state = 0x62;
  static constexpr std::uint8_t enable_controller = 0x63;
  static constexpr std::uint8_t enable_display = 0x64;

  /// Returns once the boot picture is on the glass.
  explicit GudDriver(const sim::SimulatorOptions& options = gud_options());
  ~GudDriver();

  /// What the driver sends for a picture in which these dots are dark.
  [[nodiscard]] static Bytes rows_of(const Frame& dark);
  /// The data of check_state for a 128x64 display.
  [[nodiscard]] static Bytes state(std::uint8_t brightness);

  /// Whole control transfers. A stall gives nothing, or false; any other failure ends the test.
  std::optional<Bytes> get(std::uint8_t code, std::size_t length);
  bool set(std::uint8_t code, const Bytes& data = {});

  /// As before the first frame after a failed one.
  void announce_frame();
  void set_brightness(std::uint8_t brightness);
  void send(usb::ByteView bytes);
  /// The rest is the SDK's way of looking, which Linux has no need of.
  Status wait_until_idle();
  Status show(const Frame& frame);
  /// The duty, from 0 to 255, once the backlight has had time to follow.
  int backlight();

  sim::Simulator simulator;
  usb::Host& host = sim::rig_of(simulator).host();
  Pictures pictures;
};

}  // namespace icelcd::test
