#pragma once

#include <cstdlib>
#include <functional>
#include <string>

#include "icelcd/draw/canvas.hpp"
#include "sdk/draw/dots.hpp"
#include "support/scratch_directory.hpp"

namespace icelcd::test {

using Drawing = std::function<void(const draw::Canvas&)>;

inline std::string drawn(int width, int height, const Drawing& drawing) {
  Frame frame(width, height);
  drawing(draw::Canvas(frame));
  return dots(frame);
}

inline std::string written(const std::string& text, const draw::TextStyle& style = {}) {
  return drawn(40, 24, [&](auto& c) { c.text_box(c.bounds(), text, style); });
}

inline std::string written_at(draw::Point top_left, const std::string& text) {
  return drawn(40, 24, [&](auto& c) { c.text(top_left, text); });
}

inline draw::TextReport report_of(const std::string& text, const draw::TextStyle& style = {}) {
  Frame frame(128, 64);
  return draw::Canvas(frame).text_box({0, 0, 128, 64}, text, style);
}

/// Hides the machine's own fonts and locale from these tests.
class PlainMachine {
 public:
  PlainMachine() {
    // NOLINTBEGIN(concurrency-mt-unsafe): this runs before main().
    setenv("FONTCONFIG_FILE", directory_.write("fonts.conf", "<fontconfig/>").c_str(), 1);
    setenv("LC_ALL", "C", 1);
    // NOLINTEND(concurrency-mt-unsafe)
  }

 private:
  ScratchDirectory directory_;
};

inline const PlainMachine plain_machine;

}  // namespace icelcd::test
