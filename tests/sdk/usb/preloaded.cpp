// Puts umockdev under the test program before Catch2 starts, however the program was run.

#include "icelcd/sim/run.hpp"

namespace {

struct Restart {
  Restart() { icelcd::sim::restart_with_umockdev(); }
};

const Restart restart;

}  // namespace
