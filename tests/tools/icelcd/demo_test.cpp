#include "demo/scenes.hpp"
#include "icelcd/panel.hpp"
#include "support/catch.hpp"

namespace icelcd::cli::demo {
namespace {

TEST_CASE("every scene draws something that moves, on every panel") {
  for (const std::string& name : Panel::names()) {
    INFO(name);
    const Panel panel = Panel::named(name);
    const Frame blank(panel.width, panel.height);
    for (const Scene draw_scene : scenes) {
      Frame first = blank;
      Frame last = blank;
      draw_scene(first, 0);
      draw_scene(last, 1);
      CHECK(last != blank);
      CHECK(last != first);
    }
  }
}

}  // namespace
}  // namespace icelcd::cli::demo
