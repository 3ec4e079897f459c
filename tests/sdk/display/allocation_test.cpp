// A program of its own, because it replaces the global operator new.

#include <cstdlib>
#include <new>

#include "icelcd/display.hpp"
#include "sdk/display/scripted_transport.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"

namespace {
std::size_t allocations = 0;
}

void* operator new(std::size_t size) {
  ++allocations;
  if (void* memory = std::malloc(size)) {
    return memory;
  }
  throw std::bad_alloc();
}

void operator delete(void* memory) noexcept {
  std::free(memory);
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}

namespace icelcd::test {

TEST_CASE("showing a frame allocates nothing") {
  Script script;
  script.last_write.reserve(4096);
  Pictures pictures;
  const std::size_t before_opening = allocations;
  Display display(std::make_unique<ScriptedTransport>(script));

  const std::size_t before_showing = allocations;
  for (int i = 0; i < 100; ++i) {
    display.show(pictures.edited());
    display.wait_until_shown();
  }
  const std::size_t after_showing = allocations;
  CHECK(before_showing > before_opening);
  CHECK(after_showing == before_showing);
}

}  // namespace icelcd::test
