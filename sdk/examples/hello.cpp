#include <icelcd/display.hpp>
#include <icelcd/draw/canvas.hpp>

int main() {
  auto display = icelcd::Display::open();
  auto frame = display.blank_frame();
  icelcd::draw::Canvas(frame).text({4, 4}, "Hello, world");
  display.show(frame);
  display.wait_until_shown();
}
