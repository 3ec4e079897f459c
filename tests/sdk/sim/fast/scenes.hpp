#pragma once

#include "icelcd/sim/fault.hpp"
#include "sdk/sim/fast/client.hpp"

namespace icelcd::test {

/// Plays each kind of scene once, in random order and with random contents. A scene starts and ends
/// with the bridge idle, and looks only at moments that a few microseconds cannot change.
void play_scenes(Client& client);

/// Makes a passing fault happen, and looks once the bridge has had the time to heal it.
void suffer(Client& client, sim::Fault::Kind kind);

}  // namespace icelcd::test
