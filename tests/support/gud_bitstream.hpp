#pragma once

#include "icelcd/bitstream.hpp"
#include "icelcd/sim/simulator.hpp"
#include "support/scratch_directory.hpp"
#include "support/small_bitstream.hpp"

namespace icelcd::test {

inline Bitstream gud_bitstream(const Panel& panel = Panel::named(), bool inverted = false) {
  const ScratchDirectory scratch;
  Bitstream bitstream = Bitstream::load(scratch.write("in.bin", small_bitstream()));
  bitstream.set_panel(panel);
  bitstream.set_personality(Personality::gud, inverted);
  return bitstream;
}

/// A GUD bridge, and the module that it was personalised for.
inline sim::SimulatorOptions gud_options(const Panel& panel = Panel::named(),
                                         bool inverted = false) {
  return {.module = sim::Module::described_by(panel), .bitstream = gud_bitstream(panel, inverted)};
}

}  // namespace icelcd::test
