#include <Vlcd_backlight.h>

#include <vector>

#include "hdl/module.hpp"
#include "support/catch.hpp"

namespace icelcd::test {
namespace {

constexpr int clock_hz = 24'000'000;

/// The clocks at which the output rose, and those for which it was on before each.
struct Waveform {
  std::vector<int> rises;
  std::vector<int> on_before_rise;
  int on = 0;
};

Waveform record(int brightness, bool enabled, int clocks) {
  Module<Vlcd_backlight> backlight(1 + brightness);
  backlight->level_i = static_cast<CData>(brightness);
  backlight->enable_i = level(enabled);
  backlight.reset();
  REQUIRE(backlight->pwm_o == 0);

  Waveform waveform;
  for (int clock = 0; clock < clocks; ++clock) {
    const CData before = backlight->pwm_o;
    backlight.tick();
    if (backlight->pwm_o > before) {
      waveform.rises.push_back(clock);
      waveform.on_before_rise.push_back(waveform.on);
    }
    waveform.on += backlight->pwm_o;
  }
  return waveform;
}

TEST_CASE("lcd_backlight is on for level / 255 of a period too short to hear") {
  const int brightness = GENERATE(1, 2, 100, 128, 253, 254);
  CAPTURE(brightness);
  const Waveform waveform = record(brightness, true, 5000);
  REQUIRE(waveform.rises.size() >= 3);
  const int period = waveform.rises[2] - waveform.rises[1];
  const int on = waveform.on_before_rise[2] - waveform.on_before_rise[1];
  CHECK(on * 255 == brightness * period);
  CHECK(clock_hz / period >= 20'000);
}

TEST_CASE("lcd_backlight is steady at either end, and off unless enabled") {
  CHECK(record(0, true, 5000).on == 0);
  CHECK(record(255, true, 5000).on == 5000);
  CHECK(record(255, false, 5000).on == 0);
}

}  // namespace
}  // namespace icelcd::test
